#include <utility>

#include "python/src/own/own_protocol.h"
#include "python/src/task.h"
#include "workbench/src/daemon_names.h"

namespace stillwood::python {
namespace {

PyObject* ExceptionFor(const absl::Status& error) {
  const std::string message(error.message());
  if (message.find("not enough memory") != std::string::npos) return PyExc_MemoryError;
  if (absl::IsInternal(error) || absl::IsUnimplemented(error)) return PyExc_RuntimeError;
  if (absl::IsPermissionDenied(error) || message.ends_with("Permission denied")) {
    return PyExc_PermissionError;
  }
  if (message.ends_with("No such file or directory")) return PyExc_FileNotFoundError;
  const bool is_about_input = absl::IsInvalidArgument(error) || absl::IsResourceExhausted(error) ||
                              absl::IsFailedPrecondition(error);
  const bool is_failed_write =
      message.starts_with("cannot write") && !absl::IsInvalidArgument(error);
  return is_about_input && !is_failed_write ? PyExc_ValueError : PyExc_OSError;
}

void TranslateRaisedError(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(std::move(thrown));
  } catch (const internal::RaisedError& raised) {
    // It may hold a path that is no UTF-8.
    const auto message = py::reinterpret_steal<py::object>(
        PyUnicode_DecodeFSDefault(std::string(raised.error.message()).c_str()));
    PyErr_SetObject(ExceptionFor(raised.error), message.ptr());
  } catch (const PythonFailed& failed) {
    const py::object error = CallPython(failed.make_exception, py::tuple());
    PyErr_SetObject(py::type::of(error).ptr(), error.ptr());
  }
}

}  // namespace

Daemon DaemonNamed(const std::string& name) {
  return Named(internal::kAllDaemonNames, name, "daemon");
}

void BindAll(py::module_& module) {
  using jobs::Report;
  py::register_local_exception_translator(TranslateRaisedError);
  module.attr("__version__") = STILLWOOD_VERSION;
  py::class_<Report>(module, "Report").def("json", &Report::Json).def("text", &Report::Text);
  py::class_<jobs::Result>(module, "Result")
      .def_readonly("report", &jobs::Result::report)
      .def_readonly("tree", &jobs::Result::tree)
      .def_property_readonly("stopped", [](const jobs::Result& result) {
        return result.status == jobs::ExitStatus::kStopped;
      });
  py::class_<Task>(module, "Task")
      .def(py::init([](std::optional<double> timeout, std::optional<int> threads,
                       const py::object& progress, const ChosenProtocol* protocol) {
        return std::make_unique<Task>(timeout, threads, progress,
                                      protocol != nullptr ? protocol->gate() : nullptr);
      }))
      .def_property_readonly("timed_out", &Task::timed_out);
  BindGraphs(module);
  BindTrees(module);
  BindWorkbench(module);
  BindLiveNetwork(module);
  BindViews(module);
}

}  // namespace stillwood::python

PYBIND11_MODULE(_core, module) { stillwood::python::BindAll(module); }
