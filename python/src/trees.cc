// Finding, checking, saving and drawing trees.
#include <sstream>

#include "graph/src/forest/forest.h"
#include "io/src/trees/tree_formats.h"
#include "python/src/bindings.h"
#include "python/src/task.h"
#include "stillwood/io/tree_file.h"

namespace stillwood::python {
namespace {

jobs::Result Mdst(Task& task, const ProtocolInput& input, const std::string& algorithm,
                  const TrialOptions& trial, const jobs::TreeFlags& wanted,
                  const std::string& delivery) {
  jobs::TrialRequest request;
  request.delivery = delivery;
  request.wanted = wanted;
  request.graph.loaded = &input;
  request.trial = trial;
  request.trial.threads = task.threads();
  request.algorithm = Named(jobs::kAlgorithmNames, algorithm, "algorithm");
  return task.Do(jobs::MdstJob, request);
}

jobs::Report VerifyTree(Task& task, const ProtocolInput& input, const GivenTree& tree,
                        const std::optional<std::vector<Node>>& bad,
                        const jobs::TreeFlags& wanted) {
  jobs::VerifyRequest request = {.graph = {.loaded = &input}, .wanted = wanted, .bad_nodes = bad};
  if (tree.index() == 0) request.tree_path = std::get<0>(tree);
  if (tree.index() == 1) request.edges = EdgesOf(std::get<1>(tree));
  return task.Do(jobs::VerifyJob, request).report;
}

jobs::TreeFlags NewTreeFlags(std::vector<Node> root, std::optional<Node> max_degree,
                             std::map<Node, Node> caps, std::string caps_path,
                             const std::optional<std::string>& minimize) {
  jobs::TreeFlags flags = {.options = {std::move(root), max_degree, std::move(caps)},
                           .caps_path = std::move(caps_path)};
  if (minimize) flags.options.minimize = Named(jobs::kMinimizeNames, *minimize, "minimize");
  return flags;
}

std::string Draw(Task& task, const ProtocolInput& input, const Tree& tree) {
  std::ostringstream svg;
  task.Run([&] { internal::WriteSvgTree(svg, input.file, tree); });
  return std::move(svg).str();
}

void SaveTree(Task& task, const std::string& path, const ProtocolInput& input, const Tree& tree,
              const std::string& layout) {
  const FigureOptions figure = {Named(jobs::kLayoutNames, layout, "layout")};
  task.Run([&] { RaiseIfError(WriteTree(path, input.file, tree, figure)); });
}

py::tuple ReduceTree(const Tree& tree) {
  return py::make_tuple(py::type::of<Tree>(), py::make_tuple(tree.parent, tree.bad));
}

}  // namespace

void BindTrees(py::module_& module) {
  module.attr("NO_NODE") = kNoNode;
  py::class_<Tree>(module, "Tree")
      .def(py::init<std::vector<Node>, std::vector<bool>>())
      .def("__reduce__", ReduceTree)
      .def("parents", [](const Tree& tree) { return BytesOf(tree.parent); })
      .def("depth", internal::DepthOf)
      .def_readonly("bad", &Tree::bad);
  py::class_<TrialOptions>(module, "Trial")
      .def(
          py::init([](const std::string& daemon, std::uint64_t seed, bool random_start, Node faults,
                      std::optional<std::uint64_t> max_moves, double loss, double delay) {
            return TrialOptions{.daemon = DaemonNamed(daemon),
                                .seed = seed,
                                .random_start = random_start,
                                .faults = faults,
                                .max_moves = max_moves.value_or(TrialOptions().max_moves),
                                .messages = {.loss = loss, .delay = delay}};
          }));
  py::class_<jobs::TreeFlags>(module, "TreeFlags").def(py::init(&NewTreeFlags));
  module.def("mdst", Mdst);
  module.def("verify", VerifyTree);
  module.def("draw", Draw);
  module.def("write_tree", SaveTree);
}

}  // namespace stillwood::python
