// Lets the interpreter exit while a daemon thread is in one of our calls.
//
// From then on Python ends each thread that asks for the GIL, by unwinding its stack. That would
// abort in a destructor, or free objects without the GIL, so here such a thread sleeps for good.
// Use these instead of pybind11's guards and calls.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <cstdint>
#include <functional>
#include <list>
#include <mutex>
#include <span>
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

// For any thread. One that Python did not start must then not be joined with the GIL held.
class WithGil {
 public:
  WithGil();
  WithGil(const WithGil&) = delete;
  ~WithGil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_ = PyGILState_UNLOCKED;
};

// Both need the GIL, which the function may give up meanwhile. The second returns null where the
// first throws.
pybind11::object CallPython(pybind11::handle function, const pybind11::tuple& arguments);
PyObject* TryPython(pybind11::handle function, std::span<PyObject* const> arguments);

// Becomes a Python exception once it reaches the caller's thread.
struct PythonFailed {
  pybind11::handle make_exception;
};

// Lets the threads of a job into a user's Python code, one at a time. Once that has failed, or been
// interrupted, it lets none in.
class Gate {
 public:
  // Holds the GIL. Entries may nest.
  class Entry {
   public:
    explicit Entry(Gate& gate);
    Entry(const Entry&) = delete;
    ~Entry();

   private:
    Gate& gate_;
    std::unique_lock<std::recursive_mutex> turn_;
    WithGil gil_;
  };

  // These need the GIL. The first throws PythonFailed.
  [[noreturn]] void Fail(pybind11::object make_exception);
  // Raises KeyboardInterrupt in the code that is running, if there is any.
  void Interrupt();
  // Differs from entry to entry, and is 0 between them.
  std::uint64_t current_entry() const { return depth_ == 0 ? 0 : entries_; }

 private:
  std::recursive_mutex mutex_;
  // The GIL guards the rest.
  pybind11::object failure_;
  bool is_interrupted_ = false;
  int depth_ = 0;
  std::uint64_t entries_ = 0;
  unsigned long thread_ = 0;  // NOLINT(google-runtime-int): Python's own type.
};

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
