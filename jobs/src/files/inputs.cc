#include "jobs/src/files/inputs.h"

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "io/src/trees/caps_file.h"
#include "solver/src/check_takes.h"
#include "solver/src/problem.h"
#include "stillwood/io/tree_file.h"
#include "workbench/src/files/registers_file.h"

namespace stillwood::internal::jobs {
namespace {

ProtocolInput ReadForTree(const std::string& path, const ReadOptions& options,
                          const TreeFlags& flags, const std::string& delivery) {
  if (!delivery.empty()) return ValueOrRaise(ReadWeightedInput(path, options, delivery));
  if (!flags.reads_weights()) return {ValueOrRaise(ReadGraph(path, options))};
  return ValueOrRaise(ReadWeightedInput(path, options, flags.weight.value_or("")));
}

}  // namespace

std::shared_ptr<const ProtocolInput> LoadGraph(const Subject& subject, Caller& caller,
                                               const TreeFlags& flags) {
  const auto& [path, options, loaded] = subject.graph;
  if (!subject.delivery.empty() && flags.reads_weights()) {
    Refuse("a loss for each link does not go with weights");
  }
  if (loaded != nullptr) return {loaded, [](const ProtocolInput* /*not_owned*/) {}};
  auto input = std::make_shared<const ProtocolInput>(
      subject.protocol == nullptr
          ? ReadForTree(path, options, flags, subject.delivery)
          : ValueOrRaise(ReadProtocolInput(path, options, *subject.protocol, subject.settings,
                                           subject.delivery)));
  for (const std::string& note : input->file.notes) caller.Note(note);
  return input;
}

TreeOptions ResolveTreeFlags(const TreeFlags& flags, const NodeNames& names,
                             std::vector<double> weights) {
  TreeOptions options = flags.options;
  options.weight = std::move(weights);
  for (const std::string& name : flags.root) {
    const std::optional<Node> root = FindNode(names, name);
    if (!root) Refuse("--root: the graph has no node " + Quoted(name));
    options.root.push_back(*root);
  }
  if (flags.caps_path.empty()) return options;
  options.caps.merge(ValueOrRaise(ReadCaps(flags.caps_path, names)));
  // A file without rows asks for caps all the same.
  if (!options.has_caps()) options.max_degree = Caps::kUnlimited;
  return options;
}

TreeOptions RootAndCapsFor(const AnyProtocol& protocol, const TreeFlags& flags,
                           const GraphFile& file) {
  if (flags.empty()) return {};
  if (!protocol.takes_root_and_caps) Refuse(protocol.name + " takes no root or caps");
  TreeOptions wanted = ResolveTreeFlags(flags, file.names);
  if (flags.reads_weights()) wanted.minimize = Minimize::kWeight;
  RaiseIfError(CheckTakes(Algorithm::kBatch, wanted));
  RaiseIfError(CheckIsOneRun(wanted));
  RaiseIfError(CheckTreeOptions(file.graph, wanted, NamerOf(file)));
  return wanted;
}

MessageOptions WithLinkLoss(MessageOptions links, const Subject& subject,
                            const ProtocolInput& input) {
  if (subject.delivery.empty()) return links;
  std::vector<Edge> edges = input.file.graph.Edges();
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (input.weights[i] >= 0.01 && input.weights[i] <= 1) continue;
    Refuse(absl::StrCat("the ", subject.delivery, " of the edge between ",
                        Quoted(input.file.names[edges[i].u]), " and ",
                        Quoted(input.file.names[edges[i].v]), " is ", input.weights[i],
                        ", but the chance that a message arrives must be from 0.01 to 1"));
  }
  links.link_loss = [edges = std::move(edges), &input](Node from, Node to) {
    const Edge link = {std::min(from, to), std::max(from, to)};
    const auto edge = std::ranges::lower_bound(edges, link);
    if (edge == edges.end() || *edge != link) return 0.0;
    return 1 - input.weights[static_cast<std::size_t>(edge - edges.begin())];
  };
  return links;
}

Registers LoadRegisters(const Subject& subject, const std::string& path, const GraphFile& file,
                        const Constants& constants, Caller& caller) {
  if (path.empty()) return subject.start;
  const AnyProtocol& protocol = *subject.protocol;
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
