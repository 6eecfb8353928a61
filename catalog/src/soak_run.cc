#include "catalog/src/soak_run.h"

#include <algorithm>
#include <exception>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "catalog/src/repair_watch.h"
#include "catalog/src/soak_inputs.h"
#include "catalog/src/soak_moments.h"
#include "catalog/src/soak_starts.h"
#include "catalog/src/stalling_daemon.h"
#include "catalog/src/stored_case.h"
#include "catalog/src/wave_watch.h"
#include "graph/src/forest/forest.h"
#include "graph/src/forest/unrooted_forest.h"
#include "runtime/src/live/changing_run.h"
#include "runtime/src/trial/load_tree.h"
#include "workbench/src/daemon_names.h"

namespace stillwood::internal {
namespace {

constexpr Node kSmallGraph = 40;
// Up to here, a step may take time for each node.
constexpr Node kMediumGraph = 300;

// Most runs are small, since more shapes are worth more than larger ones.
Node MostNodes(Random& random) {
  if (!random.OneIn(40)) return random.OneIn(3) ? kSmallGraph : 12;
  return random.OneIn(16) ? 4000 : kMediumGraph;
}

// Most caps are so tight that only some trees meet them, or none.
Node DrawCap(Random& random) { return 1 + random.Below(random.OneIn(8) ? 12 : 4); }

MinDegree DrawProtocol(Node node_count, Random& random) {
  // `stepwise` is quadratic.
  const bool batch = random.OneIn(2) || node_count > 150;
  MinDegree protocol = {batch ? MinDegree::Pace::kBatch : MinDegree::Pace::kStepwise,
                        random.OneIn(4) ? MinDegree::Repair::kByWaves : MinDegree::Repair::kLocal};
  if (random.OneIn(3)) protocol.root = random.Below(node_count);
  if (random.OneIn(3)) protocol.max_degree = 1 + DrawCap(random);
  if (random.OneIn(protocol.max_degree ? 2 : 8)) {
    const std::uint32_t odds = 1U << random.Below(4);
    for (Node v = 0; v < node_count; ++v) {
      if (random.OneIn(odds)) protocol.caps.emplace_back(v, DrawCap(random));
    }
  }
  return protocol;
}

// Who chooses the moves.
struct Driver {
  std::string name;
  Daemon daemon = Daemon::kCentral;
  bool stalls = false;
  // Threads take turns for an observer, so only without one can they race.
  bool is_observed = true;
  bool checks_history = false;
  MessageOptions messages = {};
};

Driver DrawMessages(bool starts_clean, Random& random) {
  const MessageOptions links = {.loss = 0.1 * random.Below(8),
                                .delay = random.OneIn(2) ? 0 : 0.5 * random.Below(8),
                                .random_start = !starts_clean && !random.OneIn(4)};
  return {.name = absl::StrCat("messages with loss ", links.loss, " and delay ", links.delay),
          .daemon = Daemon::kMessages,
          .is_observed = false,
          .messages = links};
}

Driver DrawDriver(Node node_count, bool needs_observer, Random& random) {
  // On a small graph, threads take several times as long.
  if (random.OneIn(node_count > kSmallGraph ? 3 : 16)) {
    if (needs_observer || random.OneIn(3)) return {"concurrent in turns", Daemon::kConcurrent};
    const bool checks_history = random.OneIn(2);
    return {.name = checks_history ? "concurrent with its history checked" : "concurrent",
            .daemon = Daemon::kConcurrent,
            .is_observed = false,
            .checks_history = checks_history};
  }
  if (node_count <= kMediumGraph && random.OneIn(2)) return {.name = "stalling", .stalls = true};
  // Only the central daemon audits what the rules claim to wake.
  const Daemon daemon = random.OneIn(2)
                            ? Daemon::kCentral
                            : PickOne(std::span(kDaemonNames).subspan(1), random).second;
  return {std::string(NameOf(daemon)), daemon};
}

class SoakCase {
 public:
  SoakCase(std::uint64_t seed, const SoakRunLimits& limits)
      : limits_(limits),
        random_(seed),
        graph_(SoakGraph(MostNodes(random_), random_)),
        network_(graph_, DrawProtocol(graph_.node_count(), random_)),
        moves_by_rule_(network_.rule_names().size()) {}

  // Single faults at silence; no fault at all; or a corrupt start, and then more corruption or
  // events.
  absl::Status Execute() {
    const bool has_single_faults =
        IsLocal() && graph_.node_count() <= kMediumGraph && random_.OneIn(6);
    const bool starts_clean = has_single_faults || random_.OneIn(6);
    driver_ = limits_.uses_messages
                  ? DrawMessages(starts_clean, random_)
                  : DrawDriver(graph_.node_count(), /*needs_observer=*/starts_clean, random_);
    if (has_single_faults) return RunThroughSingleFaults();
    if (starts_clean) return RunWithoutFaults();
    start_ = CorruptStart(graph_, network_, random_);
    return random_.OneIn(4) ? RunThroughEvents() : RunThroughCorruption();
  }

  const std::vector<std::uint64_t>& moves_by_rule() const { return moves_by_rule_; }
  const std::optional<StoredCase>& since_last_fault() const { return since_last_fault_; }

  std::string Describe() const {
    return absl::StrCat(network_.protocol().pace == MinDegree::Pace::kBatch ? "batch" : "stepwise",
                        IsLocal() ? " with local repair, " : ", ", driver_.name, ", from ", start_,
                        ", ", graph_.node_count(), " nodes, ", graph_.edge_count(), " edges");
  }

 private:
  bool IsLocal() const { return network_.protocol().repair == MinDegree::Repair::kLocal; }

  absl::Status RunWithoutFaults() {
    if (random_.OneIn(2)) {
      start_ = "a random tree";
      Tree tree = RandomSpanningForest(graph_, random_);
      if (const std::optional<Node> root = network_.protocol().root) Evert(tree.parent, *root);
      LoadTree(network_, tree);
    }
    tree_watch_ = LoopFreedomObserver(graph_, network_);
    ChangingRun run(network_, Options());
    return Advance(run, /*to_silence=*/true);
  }

  // Each strike comes in mid-run or at silence.
  absl::Status RunThroughCorruption() {
    for (std::uint32_t strikes = random_.OneIn(2) ? random_.Below(3) : 0;; --strikes) {
      ChangingRun run(network_, Options());
      absl::Status status = Advance(run, strikes == 0 || random_.OneIn(2));
      if (!status.ok() || strikes == 0) return status;
      CorruptAFew(network_, random_);
    }
  }

  // On one run, as a live network has it. Each burst comes in mid-run or at silence.
  absl::Status RunThroughEvents() {
    ChangingRun run(network_, Options());
    for (std::uint32_t bursts = 1 + random_.Below(4);; --bursts) {
      absl::Status status = Advance(run, bursts == 0 || random_.OneIn(2));
      if (status.ok() && bursts > 0) status = run.Apply(SoakEvents(run.topology(), random_));
      if (!status.ok() || bursts == 0) return status;
    }
  }

  absl::Status RunThroughSingleFaults() {
    start_ = "single faults";
    ChangingRun run(network_, Options());
    for (std::uint32_t faults = 1 + random_.Below(12);; --faults) {
      absl::Status status = Advance(run, /*to_silence=*/true);
      if (!status.ok() || faults == 0) return status;
      const Tree before = TreeOf(network_);
      const Burst fault = SoakFault(run.topology(), before, random_);
      if (absl::Status applied = run.Apply(fault); !applied.ok()) return applied;
      tree_watch_ = [this, watch = RepairWatch(before, fault, network_)](std::span<const Move>) {
        return watch.Check(network_);
      };
    }
  }

  LiveOptions Options() {
    RunOptions options = {.daemon = driver_.daemon,
                          .threads = limits_.threads,
                          .seed = random_.Next(),
                          .messages = driver_.messages};
    if (driver_.stalls) options.custom_daemon = StallingDaemon(network_.rule_names());
    if (driver_.is_observed) options.observer = std::bind_front(&SoakCase::Observe, this);
    return {std::move(options), driver_.checks_history};
  }

  // From the start or from a fault, to silence or to a random moment.
  absl::Status Advance(ChangingRun& run, bool to_silence) {
    since_last_fault_ = {network_.protocol(), run.graph(), RegistersOf(network_)};
    wave_watch_.emplace(network_);
    const RunStats before = run.stats();
    const std::uint64_t limit = limits_.moves * (1 + graph_.node_count() / 200);
    const std::uint64_t end =
        before.moves + (to_silence ? limit : SoakMoment(graph_.node_count(), random_));
    absl::Status status = run.Advance([end](std::uint64_t moves) { return moves >= end; });
    for (std::size_t rule = 0; rule < moves_by_rule_.size(); ++rule) {
      moves_by_rule_[rule] += run.stats().moves_by_rule[rule] - before.moves_by_rule[rule];
    }
    if (!status.ok()) return status;
    if (run.stats().silent) return CheckSilence(run.graph(), network_);
    if (to_silence) return absl::InternalError(absl::StrCat("not silent after ", limit, " moves"));
    return absl::OkStatus();
  }

  absl::Status Observe(std::span<const Move> moves) {
    // A run that hangs would fill a file with its steps.
    constexpr std::size_t kMostStored = 100'000;
    if (std::vector<Node>& steps = since_last_fault_->steps; steps.size() < kMostStored) {
      for (const Move move : moves) steps.push_back(move.node);
      steps.push_back(kNoNode);
    }
    absl::Status status = (*wave_watch_)(moves);
    return status.ok() && tree_watch_ ? tree_watch_(moves) : status;
  }

  const SoakRunLimits& limits_;
  Random random_;
  // As at the start.
  Graph graph_;
  Network<MinDegree> network_;
  Driver driver_;
  std::string start_ = "a clean start";
  std::optional<WaveWatch> wave_watch_;
  StepObserver tree_watch_;
  std::optional<StoredCase> since_last_fault_;
  std::vector<std::uint64_t> moves_by_rule_;
};

}  // namespace

const std::vector<std::string>& SoakRuleNames() {
  static const std::vector<std::string> names =
      Network<MinDegree>(Graph::FromEdges(1, {}).value()).rule_names();
  return names;
}

absl::StatusOr<std::uint64_t> SoakRun(std::uint64_t seed, const SoakRunLimits& limits,
                                      SoakRecord* record) {
  SoakCase soak_case(seed, limits);
  absl::Status status;
  try {
    status = soak_case.Execute();
  } catch (const std::exception& error) {
    // Such as a rule that reads a missing neighbour, which is worth a stored case too.
    status = absl::InternalError(absl::StrCat("it threw: ", error.what()));
  }
  const std::vector<std::uint64_t>& moves = soak_case.moves_by_rule();
  if (record != nullptr) {
    const std::scoped_lock lock(record->mutex);
    std::ranges::transform(record->moves_by_rule, moves, record->moves_by_rule.begin(),
                           std::plus());
  }
  if (status.ok()) return std::reduce(moves.begin(), moves.end());
  const std::string cause = absl::StrCat(status.message(), " (", soak_case.Describe(), ")");
  if (record != nullptr && soak_case.since_last_fault()) {
    std::string text = absl::StrCat("# ", cause, "\n", FormatCase(*soak_case.since_last_fault()));
    const std::scoped_lock lock(record->mutex);
    std::string& kept = record->failed_case;
    if (kept.empty() || text.size() < kept.size()) kept = std::move(text);
  }
  return absl::InternalError(cause);
}

}  // namespace stillwood::internal
