#include "cli/src/built_in/soak_run.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "graph/src/generate/hard_shapes.h"
#include "runtime/src/trial/load_tree.h"
#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/history.h"
#include "stillwood/verify.h"
#include "workbench/src/daemon_names.h"

namespace stillwood::internal {
namespace {

constexpr Node kMostSoakNodes = 40;

template <class Items>
auto PickOne(const Items& items, Random& random) {
  return items[random.Below(static_cast<std::uint32_t>(items.size()))];
}

// A tree with hubs, and a few more edges: the shape that needs long chains of swaps.
std::vector<Edge> SparseEdges(Node n, Random& random) {
  std::vector<Edge> edges;
  for (Node v = 1; v < n; ++v) edges.push_back({random.Below(1 + random.Below(v)), v});
  for (Node extra = random.Below(n); extra > 0; --extra) {
    edges.push_back({random.Below(n), random.Below(n)});
  }
  return edges;
}

Graph MemberOfAFamily(Node n, Random& random) {
  if (random.OneIn(3)) return PickOne(HardShapes(), random).build(n, random);
  const std::string_view family = PickOne(GraphFamilies(), random);
  return Generate(family, n, random.Next()).value();
}

Graph SoakGraph(Random& random) {
  Node n = 1 + random.Below(kMostSoakNodes);
  std::vector<Edge> edges;
  if (random.OneIn(2)) {
    edges = SparseEdges(n, random);
  } else {
    const Graph member = MemberOfAFamily(n, random);
    n = std::min(member.node_count(), kMostSoakNodes);
    edges = member.Edges();
  }
  // Lost edges break a family's symmetry, and often split the graph.
  const bool thinned = random.OneIn(4);
  std::erase_if(edges, [&](Edge e) { return e.v >= n || (thinned && random.OneIn(4)); });
  std::vector<Node> ids(n);
  std::iota(ids.begin(), ids.end(), Node{0});
  if (!random.OneIn(8)) random.Shuffle(std::span(ids));
  for (Edge& edge : edges) edge = {ids[edge.u], ids[edge.v]};
  return Graph::FromEdges(n, edges).value();
}

class SoakCase {
 public:
  SoakCase(std::uint64_t seed, const SoakRunLimits& limits)
      : limits_(limits),
        random_(seed),
        graph_(SoakGraph(random_)),
        batch_(random_.OneIn(2)),
        // On so small a graph, threads take several times as long.
        threaded_(random_.OneIn(8)),
        check_history_(threaded_ && random_.Below(2) == 1),
        daemon_(threaded_ ? kDaemonNames.front()
                          : PickOne(std::span(kDaemonNames).subspan(1), random_)),
        network_(graph_, {batch_ ? MinDegree::Pace::kBatch : MinDegree::Pace::kStepwise}) {}

  // No fault at all; or a corrupt start, and up to two more strikes, each in mid-run or at silence.
  absl::Status Execute() {
    if (random_.OneIn(3)) {
      if (random_.OneIn(2)) LoadTree(network_, RandomSpanningForest(graph_, random_));
      observer_ = LoopFreedomObserver(graph_, network_);
      check_history_ = false;
      return RunToSilence();
    }
    if (random_.OneIn(4)) {
      CorruptAFew();
    } else if (random_.OneIn(2)) {
      if (absl::Status status = CorruptWithinAWave(); !status.ok()) return status;
    } else {
      ScrambleAll(network_, random_);
    }
    for (std::uint32_t strikes = random_.Below(3); strikes > 0; --strikes) {
      absl::Status status = random_.OneIn(2) ? RunFor(Moment()).status() : RunToSilence();
      if (!status.ok()) return status;
      CorruptAFew();
    }
    return RunToSilence();
  }

  std::uint64_t moves() const { return moves_; }

  std::string Describe() const {
    return absl::StrCat(batch_ ? "batch" : "stepwise", ", ", std::string(daemon_.first),
                        check_history_ ? " with its history checked" : "", ", ",
                        graph_.node_count(), " nodes, ", graph_.edge_count(), " edges");
  }

 private:
  void CorruptAFew() {
    const auto corrupt = random_.OneIn(2) ? Nudge : Scramble;
    for (std::uint32_t left = 1 + random_.Below(4); left > 0; --left) {
      corrupt(network_, random_.Below(graph_.node_count()), random_);
    }
  }

  // Noise seldom leaves a backbone for a phase to run on, and each phase must end from any state.
  absl::Status CorruptWithinAWave() {
    if (absl::Status status = RunFor(Moment()).status(); !status.ok()) return status;
    const auto corrupt = random_.OneIn(2) ? Nudge : Scramble;
    const bool keeps_parents = random_.OneIn(2);
    const MinDegree::Register first = network_[0];
    Scramble(network_, 0, random_);
    const fr::Phase phase = random_.OneIn(2) ? first.wave.phase : network_[0].wave.phase;
    network_[0] = first;
    for (Node v = 0; v < graph_.node_count(); ++v) {
      MinDegree::Register& reg = network_[v];
      const MinDegree::Register before = reg;
      corrupt(network_, v, random_);
      reg.backbone = before.backbone;
      reg.wave = {first.wave.leader, first.wave.tick, phase, reg.wave.stage};
      if (keeps_parents) reg.tree.parent = before.tree.parent, reg.order = before.order;
    }
    return absl::OkStatus();
  }

  // Early phases are short, so early moments are drawn more often.
  std::uint32_t Moment() { return random_.Below(graph_.node_count() << random_.Below(10)); }

  absl::StatusOr<RunStats> RunFor(std::uint64_t moves) {
    const RunOptions options = {.daemon = daemon_.second,
                                .threads = limits_.threads,
                                .seed = random_.Next(),
                                .max_moves = moves,
                                .observer = observer_};
    absl::StatusOr<RunStats> stats =
        check_history_ ? RunAndCheckHistory(network_, options) : Run(network_, options);
    if (stats.ok()) moves_ += stats->moves;
    return stats;
  }

  absl::Status RunToSilence() {
    const absl::StatusOr<RunStats> stats = RunFor(limits_.moves);
    if (!stats.ok()) return stats.status();
    if (stats->silent) return CheckSilence(graph_, network_);
    return absl::InternalError(absl::StrCat("not silent after ", limits_.moves, " moves"));
  }

  const SoakRunLimits& limits_;
  Random random_;
  Graph graph_;
  bool batch_;
  bool threaded_;
  bool check_history_;
  DaemonName daemon_;
  Network<MinDegree> network_;
  StepObserver observer_;
  std::uint64_t moves_ = 0;
};

}  // namespace

absl::StatusOr<std::uint64_t> SoakRun(std::uint64_t seed, const SoakRunLimits& limits) {
  SoakCase soak_case(seed, limits);
  const absl::Status status = soak_case.Execute();
  if (status.ok()) return soak_case.moves();
  return absl::InternalError(absl::StrCat(status.message(), " (", soak_case.Describe(), ")"));
}

StepObserver LoopFreedomObserver(const Graph& graph, const Network<MinDegree>& network) {
  const auto spanning_degree = [&graph](const Tree& tree) {
    return RootAtLeastNodes(graph, tree).ok() ? DegreeOf(tree) : kNoNode;
  };
  Tree tree = {.parent = TreeOf(network).parent};
  Node degree = spanning_degree(tree);
  return [=, &network](std::span<const Move> moves) mutable {
    bool changed = false;
    for (const Move& move : moves) {
      const Node parent = NodeOf(network[move.node].tree.parent);
      changed |= std::exchange(tree.parent[move.node], parent) != parent;
    }
    if (!changed) return absl::OkStatus();
    const Node before = std::exchange(degree, spanning_degree(tree));
    if (degree <= before) return absl::OkStatus();
    return absl::InternalError(degree == kNoNode ? "the tree broke" : "the tree's degree rose");
  };
}

absl::Status CheckSilence(const Graph& graph, const Network<MinDegree>& network) {
  const Tree tree = TreeOf(network);
  if (const auto certificate = Verify(graph, tree); !certificate.ok()) return certificate.status();
  if (RootAtLeastNodes(graph, tree).value().parent != tree.parent) {
    return absl::InternalError("a root is not the least node of its component");
  }
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (network.IsEnabled(v)) {
      return absl::InternalError(absl::StrCat("node ", v, " is enabled at silence"));
    }
  }
  return absl::OkStatus();
}

}  // namespace stillwood::internal
