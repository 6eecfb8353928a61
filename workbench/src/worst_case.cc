#include "workbench/src/worst_case.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "runtime/src/live/changing_run.h"
#include "stillwood/corrupt.h"

namespace stillwood::internal {
namespace {

absl::StatusOr<WorstCase> Play(const AnyProtocol& protocol, AnyNetwork& network, Scenario scenario,
                               RunOptions options, RunObserver* observer = nullptr) {
  check::SetRegisters(scenario.start, network);
  options.custom_daemon = scenario.schedule.AsDaemon(MachineOf(network));
  options.seed = scenario.seed;
  std::function<bool()> is_done;
  if (!protocol.falls_silent) is_done = [&] { return protocol.IsLegal(network); };
  ChangingRun run(network, {std::move(options)}, observer);
  const absl::StatusOr<RunStats> stats = run.Finish(is_done);
  if (!stats.ok()) return stats.status();
  return WorstCase{std::move(scenario), *stats,
                   EndingOf(run.reached_limit(), protocol.IsLegal(network))};
}

Scenario RandomScenario(AnyNetwork& network, const check::Registers& clean, Daemon daemon,
                        Random& random) {
  check::SetRegisters(clean, network);
  if (!random.OneIn(8)) ScrambleAll(network, random);
  return {check::RegistersOf(network),
          Schedule(daemon, network.node_count(), network.rule_names().size(), random),
          random.Next()};
}

Scenario Mutant(const WorstCase& parent, AnyNetwork& network, Random& random) {
  Scenario child = parent.scenario;
  check::SetRegisters(child.start, network);
  do {
    if (random.OneIn(32)) {
      child.seed = random.Next();
    } else if (random.OneIn(2)) {
      child.schedule.Mutate(*parent.stats.steps, random);
    } else {
      const auto corrupt = random.OneIn(2) ? Scramble : Nudge;
      corrupt(network, random.Below(network.node_count()), random);
    }
  } while (random.OneIn(2));
  child.start = check::RegistersOf(network);
  return child;
}

}  // namespace

std::uint64_t Measured(const RunStats& stats, Measure measure) {
  if (measure == Measure::kMoves) return stats.moves;
  return (measure == Measure::kSteps ? stats.steps : stats.rounds).value();
}

absl::StatusOr<WorstCase> FindWorstCase(const AnyProtocol& protocol, AnyNetwork& network,
                                        const WorstCaseOptions& options) {
  constexpr std::uint64_t kTriesForEachDraw = 10;
  const std::uint64_t draws = options.tries / kTriesForEachDraw + 1;
  const auto height = [&](const WorstCase& run) { return Measured(run.stats, options.measure); };
  const check::Registers clean = check::RegistersOf(network);
  Random random(options.seed);
  std::optional<WorstCase> worst;
  std::uint64_t before_climbing = 0;
  std::uint64_t tries = 0;
  while (tries < options.tries && (!worst || worst->ending == Ending::kLegal)) {
    const bool drawn = tries < draws;
    absl::StatusOr<WorstCase> run =
        Play(protocol, network,
             drawn ? RandomScenario(network, clean, options.daemon, random)
                   : Mutant(*worst, network, random),
             {.max_moves = options.max_moves, .should_stop = options.should_stop});
    if (!run.ok()) return run.status();
    if (options.should_stop && options.should_stop()) break;
    if (drawn) before_climbing = std::max(before_climbing, height(*run));
    if (!worst || run->ending != Ending::kLegal || height(*run) >= height(*worst)) {
      worst = *std::move(run);
    }
    ++tries;
    if (options.progress) options.progress(tries, height(*worst));
  }
  if (!worst) return absl::CancelledError("stopped before the first run had ended");
  worst->tries = tries;
  worst->before_climbing = before_climbing;
  return *std::move(worst);
}

absl::Status ShowWorstCase(const AnyProtocol& protocol, AnyNetwork& network, const WorstCase& worst,
                           RunObserver& observer) {
  return Play(protocol, network, worst.scenario, {.max_moves = worst.stats.moves}, &observer)
      .status();
}

}  // namespace stillwood::internal
