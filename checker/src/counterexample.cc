// Turns a path into a counterexample.
#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "checker/src/paths.h"
#include "stillwood/run.h"

namespace stillwood {
namespace internal::check {
namespace {

// Wide registers wrap.
void AppendLine(const std::string& label, Node v, const std::string& what, std::string& text) {
  constexpr std::size_t kColumns = 100;
  constexpr std::size_t kIndent = 19;
  std::string line = absl::StrFormat("%-13snode %d", label, static_cast<Node>(IdOf(v)));
  for (const absl::string_view word : absl::StrSplit(what, ' ')) {
    if (line.size() + word.size() >= kColumns) {
      absl::StrAppend(&text, std::exchange(line, std::string(kIndent, ' ')), "\n");
    }
    absl::StrAppend(&line, " ", word);
  }
  absl::StrAppend(&text, line, "\n");
}

std::string DescribeStart(const AnyNetwork& network) {
  std::string text;
  for (Node v = 0; v < network.node_count(); ++v) {
    AppendLine(v == 0 ? "start" : "", v, "holds " + network.Describe(v), text);
  }
  return text;
}

// Only the fields that the step changed.
std::string DescribeStep(std::size_t number, std::span<const Move> moves, const Registers& before,
                         const AnyNetwork& network) {
  const Machine& machine = MachineOf(network);
  const Schema& schema = machine.schema();
  std::string text;
  for (const auto [v, rule] : moves) {
    const std::string changes = schema.Format(machine.register_at(machine.layout().slot_of(v)),
                                              &before[v * schema.register_size]);
    AppendLine(text.empty() ? absl::StrCat("step ", number) : "", v,
               absl::StrCat(network.rule_names()[static_cast<std::size_t>(rule)], ": ",
                            changes.empty() ? "no change" : changes),
               text);
  }
  return text;
}

absl::Status Unrepeatable(absl::string_view cause) {
  return absl::FailedPreconditionError(absl::StrCat(
      "a counterexample does not replay, so a rule depends on more than its view: ", cause));
}

std::vector<Move> MovesOf(NodeSet movers, const Machine& machine) {
  std::vector<Move> moves;
  for (Node v = 0; v < machine.layout().node_count(); ++v) {
    if ((movers & Only(v)) == 0) continue;
    moves.push_back({v, machine.EnabledRule(machine.layout().slot_of(v))});
  }
  return moves;
}

}  // namespace

absl::StatusOr<Counterexample> CounterexampleAlong(const Path& path, StateSpace& space,
                                                   AnyNetwork& network) {
  space.Load(path.start);
  Counterexample found = {RegistersOf(network), {}, path.loop_start};
  std::string text = DescribeStart(network);
  for (const Transition step : path.steps) {
    found.steps.push_back(MovesOf(step.movers, MachineOf(network)));
    for (const Move move : found.steps.back()) {
      if (!space.has_coins()) break;
      const std::optional<std::uint64_t> coins = space.CoinsThatLead(move.node, step.to);
      if (!coins) return Unrepeatable("no coins give one of its moves");
      found.coins.push_back(*coins);
    }
    space.Load(step.to);
  }
  Registers before = found.start;
  std::size_t number = 0;
  const absl::Status replayed = stillwood::Replay(found, network, [&](std::span<const Move> moves) {
    text += DescribeStep(++number, moves, before, network);
    before = RegistersOf(network);
    return absl::OkStatus();
  });
  if (!replayed.ok()) return Unrepeatable(replayed.message());
  found.text = std::move(text);
  return found;
}

}  // namespace internal::check

absl::Status Replay(const Counterexample& counterexample, AnyNetwork& network,
                    const std::function<absl::Status(std::span<const Move>)>& observer) {
  if (!internal::check::Fits(counterexample.start, network)) {
    return absl::InvalidArgumentError("the counterexample is for another protocol or graph");
  }
  internal::Machine& machine = internal::MachineOf(network);
  internal::check::SetRegisters(counterexample.start, network);
  const std::vector<std::vector<Move>>& steps = counterexample.steps;
  std::size_t taken = 0;
  const auto mismatch = [&] {
    return absl::InvalidArgumentError(
        absl::StrCat("the rules of step ", taken + 1, " are not the enabled ones"));
  };
  RunOptions options;
  std::span<const std::uint64_t> coins = counterexample.coins;
  options.custom_daemon = [&](Turn& turn) {
    for (const Move move : steps[taken]) {
      turn.Choose(move.node);
      if (coins.empty() || !machine.schema().has_coins || move.node >= network.node_count())
        continue;
      machine.schema().SetCoins(machine.register_at(machine.layout().slot_of(move.node)), coins[0]);
      coins = coins.subspan(1);
    }
  };
  options.should_stop = [&] { return taken == steps.size(); };
  options.observer = [&](std::span<const Move> moves) {
    if (!std::ranges::equal(moves, steps[taken])) return mismatch();
    ++taken;
    return observer ? observer(moves) : absl::OkStatus();
  };
  if (const absl::StatusOr<RunStats> run = Run(network, options); !run.ok()) return run.status();
  return taken == steps.size() ? absl::OkStatus() : mismatch();
}

}  // namespace stillwood
