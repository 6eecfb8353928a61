// The parts of stillwood._core, which _core.pyi describes. Only the package calls it.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <variant>
#include <vector>

#include "jobs/src/jobs.h"

namespace stillwood::python {

namespace jobs = internal::jobs;
namespace py = pybind11;
using internal::ProtocolInput;
using internal::RaiseIfError;
using internal::ValueOrRaise;

using TextPairs = std::vector<std::pair<std::string, std::string>>;

// The path of a file, or edges.
using GivenTree = std::variant<std::string, std::vector<std::pair<Node, Node>>>;

void BindGraphs(py::module_& module);
void BindTrees(py::module_& module);
void BindWorkbench(py::module_& module);
void BindLiveNetwork(py::module_& module);
void BindViews(py::module_& module);

// The one of `choices`, pairs of a name and a value, that has this name. Else raises ValueError.
auto Named(const auto& choices, const std::string& name, const std::string& what) {
  std::string names;
  for (const auto& [candidate, value] : choices) {
    if (candidate == name) return value;
    names += (names.empty() ? "" : ", ") + std::string(candidate);
  }
  throw py::value_error(what + " must be one of " + names + ", not '" + name + "'");
}

Daemon DaemonNamed(const std::string& name);

// For each node, its identity and live fields.
std::vector<py::dict> FieldsOf(const AnyNetwork& network);

std::vector<Edge> EdgesOf(const std::vector<std::pair<Node, Node>>& pairs);

// For `memoryview(...).cast`, which is far cheaper than a list.
template <class T>
py::bytes BytesOf(const std::vector<T>& items) {
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(T)};
}

}  // namespace stillwood::python
