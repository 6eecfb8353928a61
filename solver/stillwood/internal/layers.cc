#include "stillwood/internal/layers.h"

#include <algorithm>
#include <array>

#include "absl/strings/str_cat.h"
#include "stillwood/examples/tree_and_lead_as_printed.h"
#include "stillwood/internal/forest.h"
#include "stillwood/internal/run_trial.h"
#include "stillwood/nca.h"
#include "stillwood/random.h"
#include "stillwood/retarget.h"
#include "stillwood/tree_and_lead.h"

namespace stillwood::internal {
namespace {

struct Job {
  const Graph& graph;
  const TrialOptions& options;
  const std::optional<Tree>& goal;
};

void Plant(const Switching::Register& labels, Switching::Register& tree) { tree = labels; }

void Plant(const Switching::Register& labels, TreeAndLead::Register& tree) {
  tree = {.root = labels.root, .parent = labels.parent, .distance = labels.distance};
}

// `tree_in(register)` is the part that holds the parent.
template <class P>
absl::StatusOr<LayerResult> RunAndCheck(const Job& job, Network<P>& network, auto tree_in,
                                        auto accepts) {
  const TreeAccess access = {
      .parent = [&](Node v) { return tree_in(network[v]).parent; },
      .plant = [&](Node v, const auto& labels) { Plant(labels, tree_in(network[v])); }};
  const absl::StatusOr<TrialResult> trial = RunTrial(job.graph, network, access, job.options);
  if (!trial.ok()) return trial.status();
  return LayerResult{trial->stats, network.rule_names(),
                     trial->aftermath.Renumber(ParentsOf(network, access)),
                     network.Everywhere(accepts)};
}

constexpr auto kTreeMember = [](auto& reg) -> auto& { return reg.tree; };

template <class P>
absl::StatusOr<LayerResult> RunElection(const Job& job) {
  Network<P> network(job.graph);
  return RunAndCheck(job, network, std::identity(), TreeAndLead::Accepts);
}

absl::StatusOr<LayerResult> RunNca(const Job& job) {
  Network<Nca> network(job.graph);
  absl::StatusOr<LayerResult> result = RunAndCheck(job, network, kTreeMember, Nca::Accepts);
  if (!result.ok()) return result;
  result->longest_label = 0;
  for (Node v = 0; v < network.node_count(); ++v) {
    result->longest_label = std::max(*result->longest_label, network[v].label().length());
  }
  return result;
}

Tree RandomGoal(const Graph& graph, std::uint64_t seed) {
  Random random(~seed);
  std::vector<Node> parents(graph.node_count(), kNoNode);
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) != 0) parents[v] = graph.neighbors(v)[random.Below(graph.degree(v))];
  }
  return CompleteToSpanningForest(graph, parents);
}

absl::StatusOr<LayerResult> RunSwitch(const Job& job) {
  for (const Burst& burst : job.options.events) {
    if (std::ranges::any_of(burst, [](Event e) { return e.kind != Event::Kind::kCorrupt; })) {
      return absl::InvalidArgumentError(
          "switch heads for a tree of the graph as it starts, so its events can only corrupt");
    }
  }
  const absl::StatusOr<Tree> goal =
      job.goal ? RootAtLeastNodes(job.graph, *job.goal) : RandomGoal(job.graph, job.options.seed);
  if (!goal.ok()) return goal.status();
  Network<Retarget> network(job.graph, Retarget(*goal));
  return RunAndCheck(job, network, kTreeMember, [&](Retarget::View v) {
    return Switching::Accepts(v.Part(&Retarget::Register::tree)) &&
           NodeOf(v->tree.parent) == goal->parent[NodeOf(v.id())];
  });
}

struct Layer {
  std::string_view name;
  absl::StatusOr<LayerResult> (*run)(const Job&);
};

constexpr std::array kLayers = {
    Layer{"tree-and-lead", RunElection<TreeAndLead>},
    Layer{"tree-and-lead-as-printed", RunElection<TreeAndLeadAsPrinted>},
    Layer{"switch", RunSwitch},
    Layer{"nca", RunNca},
};

}  // namespace

std::vector<std::string_view> LayerNames() {
  std::vector<std::string_view> names(kLayers.size());
  std::ranges::transform(kLayers, names.begin(), &Layer::name);
  return names;
}

absl::StatusOr<LayerResult> RunLayer(std::string_view name, const Graph& graph,
                                     const TrialOptions& options, const std::optional<Tree>& goal) {
  const auto* const layer = std::ranges::find(kLayers, name, &Layer::name);
  if (layer == kLayers.end()) {
    return absl::InvalidArgumentError(absl::StrCat("no protocol is named ", std::string(name)));
  }
  if (goal && layer->run != RunSwitch) {
    return absl::InvalidArgumentError("only switch takes a tree to turn into");
  }
  return layer->run({graph, options, goal});
}

}  // namespace stillwood::internal
