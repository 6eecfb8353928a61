// Graphs and trees as plain values, and back. A graph's notes and parameters are left out, since no
// result needs them.
#include <string_view>

#include "python/src/bindings.h"

namespace stillwood::python {
namespace {

template <class T>
std::vector<T> ItemsIn(std::string_view bytes) {
  std::vector<T> items(bytes.size() / sizeof(T));
  bytes.copy(reinterpret_cast<char*>(items.data()), items.size() * sizeof(T));
  return items;
}

py::tuple GraphState(const ProtocolInput& input) {
  const NodeNames& names = input.file.names;
  std::vector<std::string> labels(names.has_labels() ? names.size() : 0);
  for (Node v = 0; v < labels.size(); ++v) labels[v] = names.label(v);
  return py::make_tuple(BytesOf(input.file.graph.Edges()), NamesOf(input), labels,
                        BytesOf(input.file.positions));
}

ProtocolInput GraphFromState(std::string_view edges, std::vector<std::string> names,
                             std::vector<std::string> labels, std::string_view positions) {
  return {{ValueOrRaise(Graph::FromEdges(static_cast<Node>(names.size()), ItemsIn<Edge>(edges))),
           NodeNames(std::move(names)).WithLabels(std::move(labels)),
           ItemsIn<Position>(positions)}};
}

}  // namespace

void BindPickling(py::module_& module) {
  module.def("graph_state", GraphState);
  module.def("graph_from_state", GraphFromState);
  module.def("tree_state",
             [](const Tree& tree) { return py::make_tuple(BytesOf(tree.parent), tree.bad); });
  module.def("tree_from_state", [](std::string_view parents, std::vector<bool> bad) {
    return Tree{ItemsIn<Node>(parents), std::move(bad)};
  });
}

}  // namespace stillwood::python
