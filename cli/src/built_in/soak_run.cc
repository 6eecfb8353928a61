#include "cli/src/built_in/soak_run.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "cli/src/built_in/repair_watch.h"
#include "cli/src/built_in/soak_inputs.h"
#include "graph/src/forest/forest.h"
#include "runtime/src/live/changing_run.h"
#include "runtime/src/trial/load_tree.h"
#include "stillwood/corrupt.h"
#include "stillwood/history.h"
#include "stillwood/internal/fr/repair/rest.h"
#include "stillwood/verify.h"
#include "workbench/src/daemon_names.h"

namespace stillwood::internal {
namespace {

constexpr Node kSmallGraph = 40;

// Most runs are small, since more shapes are worth more than larger ones.
Node MostNodes(Random& random) {
  if (!random.OneIn(20)) return kSmallGraph;
  return random.OneIn(16) ? 4000 : 300;
}

class SoakCase {
 public:
  SoakCase(std::uint64_t seed, const SoakRunLimits& limits)
      : limits_(limits),
        random_(seed),
        graph_(SoakGraph(MostNodes(random_), random_)),
        // `stepwise` is quadratic.
        batch_(random_.OneIn(2) || graph_.node_count() > 150),
        // On a small graph, threads take several times as long.
        daemon_(random_.OneIn(graph_.node_count() > kSmallGraph ? 3 : 8)
                    ? kDaemonNames.front()
                    : PickOne(std::span(kDaemonNames).subspan(1), random_)),
        check_history_(daemon_.second == Daemon::kConcurrent && random_.OneIn(2)),
        local_(!random_.OneIn(4)),
        network_(graph_, {batch_ ? MinDegree::Pace::kBatch : MinDegree::Pace::kStepwise,
                          local_ ? MinDegree::Repair::kLocal : MinDegree::Repair::kByWaves}) {}

  // Single faults at silence; no fault at all; or a corrupt start, and then more corruption or
  // events.
  absl::Status Execute() {
    if (local_ && graph_.node_count() <= 300 && random_.OneIn(4)) return RunThroughSingleFaults();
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
    SignAllAtRest();
    if (random_.OneIn(2)) return RunThroughEvents();
    for (std::uint32_t strikes = random_.Below(3); strikes > 0; --strikes) {
      absl::Status status = random_.OneIn(2) ? RunFor(Moment()).status() : RunToSilence();
      if (!status.ok()) return status;
      CorruptAFew();
      SignAllAtRest();
    }
    return RunToSilence();
  }

  std::uint64_t moves() const { return moves_; }

  std::string Describe() const {
    return absl::StrCat(batch_ ? "batch" : "stepwise", local_ ? " with local repair, " : ", ",
                        std::string(daemon_.first),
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

  // Noise seldom forges a signature, and the rules must not rely on that.
  void SignAllAtRest() {
    for (Node v = 0; v < graph_.node_count(); ++v) {
      if (!fr::Rests(network_.view(v))) continue;
      fr::repair::EditRest(network_[v]).signature = fr::repair::SignatureOf(IdOf(v));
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
      reg.wave = {first.wave.leader, first.wave.tick, phase, reg.wave.stage, false, false};
      if (keeps_parents) reg.tree.parent = before.tree.parent, reg.order = before.order;
      // Else the borders would end the rest before any repair began.
      if (first.state.holds<fr::Rest>()) reg.order = first.order, reg.tree.root = first.order.root;
    }
    return absl::OkStatus();
  }

  // Early phases are short, so early moments are drawn more often.
  std::uint32_t Moment() { return random_.Below(graph_.node_count() << random_.Below(10)); }

  // On one run, as a live network has it. Each burst comes in mid-run or at silence.
  absl::Status RunThroughEvents() {
    ChangingRun run(network_, {OptionsFor(UINT64_MAX), check_history_});
    for (std::uint32_t bursts = 1 + random_.Below(4);; --bursts) {
      const bool waits = bursts == 0 || random_.OneIn(2);
      const std::uint64_t end = run.stats().moves + (waits ? MoveLimit() : Moment());
      absl::Status status = run.Advance([end](std::uint64_t moves) { return moves >= end; });
      if (status.ok() && (waits || run.stats().silent)) status = CheckEnd(run.graph(), run.stats());
      if (status.ok() && bursts > 0) status = run.Apply(SoakEvents(run.topology(), random_));
      if (status.ok() && bursts > 0) continue;
      moves_ += run.stats().moves;
      return status;
    }
  }

  absl::Status RunThroughSingleFaults() {
    std::optional<RepairWatch> watch;
    observer_ = [&](std::span<const Move>) {
      return watch ? watch->Check(network_) : absl::OkStatus();
    };
    ChangingRun run(network_, {OptionsFor(MoveLimit())});
    for (std::uint32_t faults = 1 + random_.Below(12);; --faults) {
      absl::Status status = run.Finish().status();
      if (status.ok()) status = CheckEnd(run.graph(), run.stats());
      moves_ = run.stats().moves;
      if (!status.ok() || faults == 0) return status;
      const Tree before = TreeOf(network_);
      const Burst fault = SoakFault(run.topology(), before, random_);
      if (absl::Status applied = run.Apply(fault); !applied.ok()) return applied;
      watch.emplace(before, fault, network_);
    }
  }

  RunOptions OptionsFor(std::uint64_t moves) {
    return {.daemon = daemon_.second,
            .threads = limits_.threads,
            .seed = random_.Next(),
            .max_moves = moves,
            .observer = observer_};
  }

  absl::StatusOr<RunStats> RunFor(std::uint64_t moves) {
    const RunOptions options = OptionsFor(moves);
    absl::StatusOr<RunStats> stats =
        check_history_ ? RunAndCheckHistory(network_, options) : Run(network_, options);
    if (stats.ok()) moves_ += stats->moves;
    return stats;
  }

  absl::Status RunToSilence() {
    const absl::StatusOr<RunStats> stats = RunFor(MoveLimit());
    return stats.ok() ? CheckEnd(graph_, *stats) : stats.status();
  }

  absl::Status CheckEnd(const Graph& graph, const RunStats& stats) const {
    if (stats.silent) return CheckSilence(graph, network_);
    return absl::InternalError(absl::StrCat("not silent after ", MoveLimit(), " moves"));
  }

  std::uint64_t MoveLimit() const { return limits_.moves * (1 + graph_.node_count() / 200); }

  const SoakRunLimits& limits_;
  Random random_;
  // As at the start.
  Graph graph_;
  bool batch_;
  DaemonName daemon_;
  bool check_history_;
  bool local_;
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
