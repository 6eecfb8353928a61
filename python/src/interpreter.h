// Lets the interpreter exit while a daemon thread is in one of our calls.
//
// From then on Python ends each thread that asks for the GIL, by unwinding its stack. That would
// abort in a destructor, or free objects without the GIL, so here such a thread sleeps for good.
// Use these instead of pybind11's guards and calls.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <functional>
#include <list>
#include <utility>

namespace stillwood::python {

class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  ~WithoutGil();

 private:
  PyThreadState* thread_ = PyEval_SaveThread();
};

// Needs the GIL, which the function may give up meanwhile.
pybind11::object CallPython(pybind11::handle function, const pybind11::tuple& arguments);

// If this object outlives the interpreter, calls `stop` before static objects are destroyed, since
// threads of ours may be using those. Create and destroy it with the GIL held.
class StopAtExit {
 public:
  explicit StopAtExit(std::function<void()> stop);
  StopAtExit(const StopAtExit&) = delete;
  ~StopAtExit();

  // A forked child has none of those threads, and does not call `stop`.
  bool is_inherited() const { return entry_->first != getpid(); }

 private:
  using Entries = std::list<std::pair<pid_t, std::function<void()>>>;

  static Entries& All();

  Entries::iterator entry_;
};

}  // namespace stillwood::python
