#include "python/src/interpreter.h"

#include <chrono>
#include <stdexcept>
#include <thread>

#include "absl/cleanup/cleanup.h"
#include "absl/functional/function_ref.h"

namespace stillwood::python {
namespace {

// Inlined into a destructor, it might abort before the cleanup runs.
[[gnu::noinline]] void SleepIfUnwound(absl::FunctionRef<void()> enter_python) {
  absl::Cleanup sleep_for_good = [] {
    while (true) pause();
  };
  enter_python();
  std::move(sleep_for_good).Cancel();
}

// Keeps Python's state for a thread of ours, which would else be made anew each time it enters.
class KeptThreadState {
 public:
  KeptThreadState() {
    if (PyGILState_GetThisThreadState() != nullptr) return;
    PyGILState_Ensure();
    state_ = PyEval_SaveThread();
  }
  KeptThreadState(const KeptThreadState&) = delete;
  ~KeptThreadState() {
    if (state_ == nullptr || Py_IsInitialized() == 0) return;
    SleepIfUnwound([&] {
      PyEval_RestoreThread(state_);
      PyGILState_Release(PyGILState_UNLOCKED);
    });
  }

 private:
  PyThreadState* state_ = nullptr;
};

// A thread that waited in the usual way would have to be woken after each call of a rule, which
// takes several times as long as the rule.
std::unique_lock<std::recursive_mutex> TurnAt(std::recursive_mutex& mutex) {
  while (!mutex.try_lock()) std::this_thread::sleep_for(std::chrono::microseconds(100));
  return {mutex, std::adopt_lock};
}

}  // namespace

WithGil::WithGil() {
  while (Py_IsInitialized() == 0) pause();
  SleepIfUnwound([&] {
    thread_local const KeptThreadState kept;
    state_ = PyGILState_Ensure();
  });
}

WithoutGil::~WithoutGil() {
  SleepIfUnwound([&] { PyEval_RestoreThread(thread_); });
}

pybind11::object CallPython(pybind11::handle function, const pybind11::tuple& arguments) {
  PyObject* result = nullptr;
  SleepIfUnwound([&] { result = PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (result == nullptr) throw pybind11::error_already_set();
  return pybind11::reinterpret_steal<pybind11::object>(result);
}

PyObject* TryPython(pybind11::handle function, std::span<PyObject* const> arguments) {
  PyObject* result = nullptr;
  SleepIfUnwound([&] {
    result = PyObject_Vectorcall(function.ptr(), arguments.data(), arguments.size(), nullptr);
  });
  return result;
}

Gate::Entry::Entry(Gate& gate) : gate_(gate), turn_(TurnAt(gate.mutex_)) {
  if (gate.is_interrupted_) throw std::runtime_error("the protocol was interrupted");
  if (gate.failure_) throw PythonFailed{gate.failure_};
  ++gate.depth_;
  ++gate.entries_;
  gate.thread_ = PyThread_get_thread_ident();
}

Gate::Entry::~Entry() {
  if (--gate_.depth_ != 0 || !gate_.is_interrupted_) return;
  // An interrupt that came too late must not wait for this thread's next job, so a little code
  // takes it. Withdrawing it would leave Python 3.11 looking for it for ever, which hangs a
  // profiler.
  SleepIfUnwound([] {
    PyObject* const names = PyDict_New();
    if (names != nullptr) Py_XDECREF(PyRun_String("0", Py_eval_input, names, names));
    Py_XDECREF(names);
    PyErr_Clear();
  });
}

void Gate::Fail(pybind11::object make_exception) {
  if (!failure_) failure_ = std::move(make_exception);
  throw PythonFailed{failure_};
}

void Gate::Interrupt() {
  is_interrupted_ = true;
  if (depth_ != 0) PyThreadState_SetAsyncExc(thread_, PyExc_KeyboardInterrupt);
}

StopAtExit::StopAtExit(std::function<void()> stop)
    : entry_(All().emplace(All().end(), getpid(), std::move(stop))) {
  [[maybe_unused]] static const int registered = Py_AtExit([] {
    for (const auto& [process, stop_one] : All()) {
      if (process == getpid()) stop_one();
    }
  });
}

StopAtExit::~StopAtExit() { All().erase(entry_); }

StopAtExit::Entries& StopAtExit::All() {
  static Entries entries;
  return entries;
}

}  // namespace stillwood::python
