// Graphs from files and from memory. Both go through the readers' last steps, and get their notes.
#include <span>

#include "io/src/formats/readers.h"
#include "io/src/graphs/attribute_values.h"
#include "io/src/graphs/named_graph.h"
#include "io/src/guess/guess.h"
#include "io/src/text/catch_read_errors.h"
#include "python/src/bindings.h"
#include "python/src/interpreter.h"
#include "python/src/own/own_protocol.h"
#include "python/src/task.h"
#include "stillwood/generate.h"

namespace stillwood::python {
namespace {

using internal::Settings;

// A graph that Python holds.
struct GraphInMemory {
  // Pairs of 32-bit numbers. With names they count from 0; without, they are the names.
  py::buffer ends;
  std::optional<std::vector<std::string>> names;
  std::vector<Position> positions;
  bool directed = false;
  // Takes an attribute's name and whether it is of edges. Gives a text for each edge or node.
  py::function texts_of;
  std::string repeats;
};

std::span<const Edge> EdgesIn(const py::buffer_info& ends) {
  if (ends.itemsize != sizeof(Node) || ends.ndim != 1 || ends.size % 2 != 0 ||
      (ends.size != 0 && ends.strides[0] != sizeof(Node))) {
    throw py::value_error("the ends of the edges must be pairs of 32-bit numbers, in one row");
  }
  return {static_cast<const Edge*>(ends.ptr), static_cast<std::size_t>(ends.size / 2)};
}

void CollectAttributes(const GraphInMemory& graph, internal::Attributes& attributes) {
  attributes.repeats = internal::ParseRepeats(graph.repeats);
  for (internal::Attribute& wanted : attributes.wanted) {
    for (std::string& text :
         CallPython(graph.texts_of, py::make_tuple(wanted.name, wanted.of_edges))
             .cast<std::vector<std::string>>()) {
      wanted.texts.push_back({std::move(text)});
    }
  }
}

GraphFile FileOf(GraphInMemory& graph, std::span<const Edge> edges, internal::Findings& found) {
  if (edges.empty() && !graph.names) internal::FailAt(0, "it has no nodes");
  if (graph.directed) found.NoteDirections();
  if (graph.names) {
    return FileOfListing({NodeNames(*std::move(graph.names)),
                          {edges.begin(), edges.end()},
                          std::move(graph.positions)},
                         found);
  }
  internal::NamedGraph numbered({}, found);
  numbered.AddNumberedEdges(edges, 0);
  return FileOfListing(std::move(numbered).Finish(), found);
}

ProtocolInput BuildGraph(Task& task, GraphInMemory graph, const ChosenProtocol& protocol,
                         const Settings& settings, const std::optional<std::string>& weight) {
  const py::buffer_info ends = graph.ends.request();
  const std::span<const Edge> edges = EdgesIn(ends);
  const auto read = [&](internal::Findings& found) {
    CollectAttributes(graph, found.attributes);
    GraphFile file;
    task.Run([&] { file = FileOf(graph, edges, found); });
    return file;
  };
  const std::string attribute = weight == "" ? std::string(internal::kWeight) : weight.value_or("");
  return ValueOrRaise(ProtocolInputFrom("the graph", read, protocol.any(), settings, attribute));
}

ProtocolInput ReadGraphAt(Task& task, const std::string& path, ReadOptions options,
                          const ChosenProtocol& protocol, const Settings& settings,
                          const std::optional<std::string>& weight) {
  options.should_stop = task.should_stop();
  ProtocolInput input;
  task.Run([&] {
    input = ValueOrRaise(weight == "" ? internal::ReadWeightedInput(path, options, *weight)
                                      : ReadProtocolInput(path, options, protocol.any(), settings,
                                                          weight.value_or("")));
  });
  return input;
}

// `csv` has a data frame's header and first rows.
std::tuple<std::size_t, std::size_t, bool, bool> EdgeColumnsIn(std::string csv) try {
  using internal::Format;
  internal::TextInput input(internal::OpenMemory(std::move(csv)));
  internal::Findings unused;
  const internal::Reading reading = GuessReading(
      input, unused, Format::kCsv, {.header = true, .separator = ",", .comments = "none"});
  if (reading.format != Format::kEdges)
    internal::FailAt(0, "this looks like the format ", NameOf(reading.format),
                     ", and not like edges");
  return {reading.ends.source, reading.ends.target, reading.is_named, reading.may_be_nodes};
} catch (const internal::ReadError& error) {
  // The further lines advise flags, which a data frame does not have.
  const std::string cause = error.what();
  throw py::value_error(cause.substr(0, cause.find('\n')));
}

std::vector<std::string> NamesOf(const ProtocolInput& input) {
  std::vector<std::string> names(input.file.names.size());
  for (Node v = 0; v < names.size(); ++v) names[v] = input.file.names[v];
  return names;
}

// A pickle leaves out the notes and parameters, since no result needs them.
py::tuple ReduceGraph(const ProtocolInput& input) {
  const NodeNames& names = input.file.names;
  std::vector<std::string> labels(names.has_labels() ? names.size() : 0);
  for (Node v = 0; v < labels.size(); ++v) labels[v] = names.label(v);
  return py::make_tuple(py::type::of<ProtocolInput>(),
                        py::make_tuple(BytesOf(input.file.graph.Edges()), NamesOf(input), labels,
                                       input.file.positions));
}

ProtocolInput RestoreGraph(std::string_view bytes, std::vector<std::string> names,
                           std::vector<std::string> labels, std::vector<Position> positions) {
  std::vector<Edge> edges(bytes.size() / sizeof(Edge));
  bytes.copy(reinterpret_cast<char*>(edges.data()), edges.size() * sizeof(Edge));
  return {{ValueOrRaise(Graph::FromEdges(static_cast<Node>(names.size()), edges)),
           NodeNames(std::move(names)).WithLabels(std::move(labels)), std::move(positions)}};
}

}  // namespace

std::vector<Edge> EdgesOf(const std::vector<std::pair<Node, Node>>& pairs) {
  std::vector<Edge> edges;
  edges.reserve(pairs.size());
  for (const auto& [u, v] : pairs) edges.push_back({u, v});
  return edges;
}

void BindGraphs(py::module_& module) {
  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init())
      .def_readwrite("format", &ReadOptions::format)
      .def_readwrite("radius", &ReadOptions::radius)
      .def_readwrite("encoding", &ReadOptions::encoding)
      .def_readwrite("skip", &ReadOptions::skip)
      .def_readwrite("header", &ReadOptions::header)
      .def_readwrite("separator", &ReadOptions::separator)
      .def_readwrite("columns", &ReadOptions::columns)
      .def_readwrite("comments", &ReadOptions::comments)
      .def_readwrite("missing", &ReadOptions::missing)
      .def_readwrite("sheet", &ReadOptions::sheet)
      .def_readwrite("repeats", &ReadOptions::repeats);
  py::class_<GraphInMemory>(module, "GraphInMemory")
      .def(py::init<py::buffer, std::optional<std::vector<std::string>>, std::vector<Position>,
                    bool, py::function, std::string>());
  py::class_<ProtocolInput>(module, "Graph")
      .def(py::init(&RestoreGraph))
      .def("__reduce__", ReduceGraph)
      .def("node_count", [](const ProtocolInput& input) { return input.file.graph.node_count(); })
      .def("notes", [](const ProtocolInput& input) { return input.file.notes; })
      .def("names", NamesOf)
      .def("numbers", [](const ProtocolInput& input) {
        return BytesOf(internal::NumbersOf(input.file.names));
      });
  module.def("build_graph", BuildGraph);
  module.def("edge_columns", EdgeColumnsIn);
  module.def("read_graph", ReadGraphAt);
  module.def("generate", [](Task& task, const std::string& family, Node n, std::uint64_t seed) {
    std::vector<Edge> edges;
    task.Run([&] { edges = ValueOrRaise(Generate(family, n, seed)).Edges(); });
    return BytesOf(edges);
  });
}

}  // namespace stillwood::python
