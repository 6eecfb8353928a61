#include "jobs/src/files/inputs.h"

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "stillwood/io/tree_file.h"
#include "workbench/src/files/registers_file.h"

namespace stillwood::internal::jobs {

std::shared_ptr<const ProtocolInput> LoadGraph(const Subject& subject, Caller& caller) {
  const auto& [path, options, loaded] = subject.graph;
  if (loaded != nullptr) return {loaded, [](const ProtocolInput* /*not_owned*/) {}};
  auto input = std::make_shared<const ProtocolInput>(
      subject.protocol == nullptr
          ? ProtocolInput{ValueOrRaise(ReadGraph(path, options))}
          : ValueOrRaise(ReadProtocolInput(path, options, *subject.protocol, subject.settings)));
  for (const std::string& note : input->file.notes) caller.Note(note);
  return input;
}

Registers LoadRegisters(const std::string& path, const GraphFile& file, const AnyProtocol& protocol,
                        const Constants& constants, Caller& caller) {
  if (path.empty()) return {};
  return ValueOrRaise(
      ReadRegistersCsv(path, file.names, *ValueOrRaise(protocol.make(file.graph, constants)),
                       protocol.earlier_fields, [&](std::string_view note) { caller.Note(note); }));
}

std::optional<Tree> LoadForest(const std::string& path, const GraphFile& file) {
  if (path.empty()) return std::nullopt;
  const Tree tree = ValueOrRaise(ReadTree(path, file));
  absl::StatusOr<Tree> rooted = RootAtLeastNodes(file.graph, tree, NamerOf(file));
  if (!rooted.ok()) Refuse(absl::StrCat(path, ": ", rooted.status().message()));
  return *std::move(rooted);
}

absl::StatusOr<Tree> ForestOfEdges(Node node_count, const std::vector<Edge>& edges) {
  const Graph forest = ValueOrRaise(Graph::FromEdges(node_count, edges));
  if (CountComponents(forest) + edges.size() != node_count) {
    return absl::FailedPreconditionError("the edges form a cycle");
  }
  return CompleteToSpanningForest(forest, std::vector<Node>(node_count, kNoNode));
}

NodeNamer NamerOf(const GraphFile& file) {
  return [&file](Node v) { return file.names[v]; };
}

NodeNamer LabelsOf(const GraphFile& file) {
  return [&file](Node v) {
    const std::string name = Printable(file.names[v]);
    const std::string label = Printable(file.names.label(v));
    return label == name ? name : absl::StrCat(label, " (", name, ")");
  };
}

}  // namespace stillwood::internal::jobs
