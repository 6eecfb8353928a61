#include "workbench/src/worst_case.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "runtime/src/live/changing_run.h"
#include "runtime/src/registers/item_domain.h"
#include "stillwood/corrupt.h"

namespace stillwood::internal {
namespace {

absl::StatusOr<WorstCase> Play(const AnyProtocol& protocol, AnyNetwork& network, Scenario scenario,
                               RunOptions options, RunObserver* observer = nullptr) {
  SetRegisters(scenario.start, network);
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

Scenario RandomScenario(AnyNetwork& network, const Registers& clean, Daemon daemon,
                        Random& random) {
  SetRegisters(clean, network);
  if (!random.OneIn(8)) ScrambleAll(network, random);
  return {RegistersOf(network),
          Schedule(daemon, network.node_count(), network.rule_names().size(), random),
          random.Next()};
}

// Half of the time, one next to `last`: what a change has begun, a neighbour can often carry on.
Node NodeToChange(const Layout& layout, Node last, Random& random) {
  const std::span<const Link> links = layout.links(layout.slot_of(last));
  if (links.empty() || random.OneIn(2)) return random.Below(layout.node_count());
  return NodeOf(links[random.Below(static_cast<std::uint32_t>(links.size()))].id);
}

// Of a random length, unless it runs into itself first.
std::vector<Node> RandomPath(const Layout& layout, Random& random) {
  constexpr Node kLongest = 64;
  std::vector<Node> path = {random.Below(layout.node_count())};
  for (Node left = 1 + random.Below(std::min(layout.node_count(), kLongest)); left > 0; --left) {
    std::vector<Node> onward;
    for (const Link link : layout.links(layout.slot_of(path.back()))) {
      if (std::ranges::count(path, NodeOf(link.id)) == 0) onward.push_back(NodeOf(link.id));
    }
    if (onward.empty()) break;
    path.push_back(onward[random.Below(static_cast<std::uint32_t>(onward.size()))]);
  }
  return path;
}

// Each node takes the next one's register, so a pattern keeps its order and loses one part.
void SlideRegisters(std::span<const Node> path, Machine& machine) {
  for (std::size_t i = 0; i + 1 < path.size(); ++i) {
    const Slot slot = machine.layout().slot_of(path[i]);
    const std::byte* const next = machine.register_at(machine.layout().slot_of(path[i + 1]));
    if (OutsideDomain(machine, slot, next)) continue;
    // Field by field, since two nodes with the same coins would toss alike for ever.
    for (const Field& field : machine.schema().fields) {
      std::copy_n(next + field.offset, field.size, machine.register_at(slot) + field.offset);
    }
  }
}

Scenario Mutant(const WorstCase& parent, AnyNetwork& network, Random& random) {
  Machine& machine = MachineOf(network);
  Scenario child = parent.scenario;
  SetRegisters(child.start, network);
  do {
    if (random.OneIn(32)) {
      child.seed = random.Next();
    } else if (random.OneIn(5)) {
      child.schedule.Mutate(*parent.stats.steps, random);
    } else if (random.OneIn(8)) {
      child.schedule.PreferInOrder(RandomPath(machine.layout(), random), random);
    } else if (random.OneIn(4)) {
      SlideRegisters(RandomPath(machine.layout(), random), machine);
    } else {
      child.last_changed = NodeToChange(machine.layout(), child.last_changed, random);
      (random.OneIn(3) ? Scramble : Nudge)(network, child.last_changed, random);
    }
  } while (random.OneIn(3));
  child.start = RegistersOf(network);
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
  const Registers clean = RegistersOf(network);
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
      if (worst && height(*run) == height(*worst)) {
        run->scenario.last_changed = worst->scenario.last_changed;
      }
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
