#include "python/src/interpreter.h"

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

}  // namespace

WithoutGil::~WithoutGil() {
  SleepIfUnwound([&] { PyEval_RestoreThread(thread_); });
}

pybind11::object CallPython(pybind11::handle function, const pybind11::tuple& arguments) {
  PyObject* result = nullptr;
  SleepIfUnwound([&] { result = PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (result == nullptr) throw pybind11::error_already_set();
  return pybind11::reinterpret_steal<pybind11::object>(result);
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
