// Finding, checking, saving and drawing trees.
#include <sstream>

#include "cli/src/reports/tree_reports.h"
#include "graph/src/forest/forest.h"
#include "io/src/trees/tree_formats.h"
#include "python/src/bindings.h"
#include "python/src/task.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::python {
namespace {

using cli::Report;

std::pair<Report, Tree> Mdst(Task& task, const ProtocolInput& input, const std::string& algorithm,
                             TrialOptions options) {
  const Algorithm named = Named(cli::kAlgorithmNames, algorithm, "algorithm");
  task.Control(options);
  std::pair<Report, Tree> answer;
  task.Run([&] {
    MdstResult result = ValueOrRaise(MinimumDegreeTree(input.file.graph, named, options));
    answer = {cli::ReportMdst(result, input.file, named), std::move(result.tree)};
  });
  return answer;
}

Report VerifyFile(Task& task, const ProtocolInput& input, const std::string& path) {
  Report report;
  task.Run([&] { report = cli::ReportVerdict(input.file, ReadTree(path, input.file)); });
  return report;
}

// Python's graphs carry no marks. The sequential solver finds them for a tree that it leaves alone.
absl::StatusOr<Tree> MarkedTreeOf(const GraphFile& file,
                                  const std::vector<std::pair<Node, Node>>& pairs,
                                  const std::optional<std::vector<Node>>& bad,
                                  TrialOptions options) {
  const Node n = file.graph.node_count();
  absl::StatusOr<Tree> forest = ForestOf(n, pairs);
  if (!forest.ok()) return forest;
  Tree tree = *std::move(forest);
  if (bad) {
    tree.bad.resize(n);
    for (const Node v : *bad) tree.bad.at(v) = true;
    return tree;
  }
  const absl::StatusOr<Tree> rooted =
      internal::RootAtLeastNodes(file.graph, tree, cli::NamerOf(file));
  if (!rooted.ok()) return absl::FailedPreconditionError(rooted.status().message());
  options.from = *rooted;
  Tree solved = ValueOrRaise(MinimumDegreeTree(file.graph, Algorithm::kSequential, options)).tree;
  if (internal::CountNewEdges(*rooted, solved) == 0) return solved;
  return absl::FailedPreconditionError("the tree has no marks, and the solver still improves it");
}

Report VerifyEdges(Task& task, const ProtocolInput& input,
                   const std::vector<std::pair<Node, Node>>& pairs,
                   const std::optional<std::vector<Node>>& bad) {
  Report report;
  task.Run([&] {
    report = cli::ReportVerdict(
        input.file, MarkedTreeOf(input.file, pairs, bad, {.should_stop = task.should_stop()}));
  });
  return report;
}

std::string Draw(Task& task, const ProtocolInput& input, const Tree& tree) {
  std::ostringstream svg;
  task.Run([&] { internal::WriteSvgTree(svg, input.file, tree); });
  return std::move(svg).str();
}

std::vector<Node> BadNodesOf(const Tree& tree) {
  std::vector<Node> nodes;
  for (Node v = 0; v < tree.bad.size(); ++v) {
    if (tree.bad[v]) nodes.push_back(v);
  }
  return nodes;
}

}  // namespace

void BindTrees(py::module_& module) {
  module.attr("NO_NODE") = kNoNode;
  py::class_<Tree>(module, "Tree")
      .def("parents", [](const Tree& tree) { return BytesOf(tree.parent); })
      .def("bad_nodes", BadNodesOf);
  py::class_<TrialOptions>(module, "Trial")
      .def(py::init([](const std::string& daemon, std::uint64_t seed, bool random_start,
                       Node faults, std::optional<std::uint64_t> max_moves) {
        return TrialOptions{.daemon = DaemonNamed(daemon),
                            .seed = seed,
                            .random_start = random_start,
                            .faults = faults,
                            .max_moves = max_moves.value_or(TrialOptions().max_moves)};
      }));
  module.def("mdst", Mdst);
  module.def("verify_file", VerifyFile);
  module.def("verify_edges", VerifyEdges);
  module.def("draw", Draw);
  module.def("write_tree",
             [](Task& task, const std::string& path, const ProtocolInput& input, const Tree& tree) {
               task.Run([&] { RaiseIfError(WriteTree(path, input.file, tree)); });
             });
}

}  // namespace stillwood::python
