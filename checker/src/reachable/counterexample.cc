// Turns a path into a counterexample.
#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "checker/src/reachable/paths.h"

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
  std::string text;
  for (const auto [v, rule] : moves) {
    const std::string changes =
        machine.Describe(machine.layout().slot_of(v), &before[v * machine.schema().register_size]);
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

}  // namespace

absl::StatusOr<Counterexample> CounterexampleAlong(const Path& path, StateSpace& space,
                                                   AnyNetwork& network) {
  space.Load(path.start);
  Counterexample found = {RegistersOf(network), {}, path.loop_start};
  std::string text = DescribeStart(network);
  const Machine& machine = MachineOf(network);
  for (const Transition step : path.steps) {
    std::vector<Move>& moves = found.steps.emplace_back();
    for (Node v = 0; v < network.node_count(); ++v) {
      if ((step.movers & Only(v)) == 0) continue;
      if (machine.schema().has_coins) {
        const std::optional<std::uint64_t> coins = space.SetCoinsThatLead(v, step.to);
        if (!coins) return Unrepeatable("no coins give one of its moves");
        found.coins.push_back(*coins);
      }
      moves.push_back({v, machine.EnabledRule(machine.layout().slot_of(v))});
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
  if (!internal::Fits(counterexample.start, network)) {
    return absl::InvalidArgumentError("the counterexample is for another protocol or graph");
  }
  internal::Machine& machine = internal::MachineOf(network);
  internal::SetRegisters(counterexample.start, network);
  const std::size_t size = machine.schema().register_size;
  std::span<const std::uint64_t> coins = counterexample.coins;
  for (std::size_t taken = 0; taken < counterexample.steps.size(); ++taken) {
    const std::vector<Move>& moves = counterexample.steps[taken];
    internal::LargeArray<std::byte> next(moves.size() * size + 1);
    const auto slot_of = [&](std::size_t i) { return machine.layout().slot_of(moves[i].node); };
    bool fits = !moves.empty();
    for (std::size_t i = 0; fits && i < moves.size(); ++i) {
      fits = moves[i].node < network.node_count() && moves[i].rule != internal::kNoRule;
      if (fits && machine.schema().has_coins && !coins.empty()) {
        machine.schema().SetCoins(machine.register_at(slot_of(i)), coins.front());
        coins = coins.subspan(1);
      }
      fits = fits && machine.Fire(slot_of(i), &next[i * size]) == moves[i].rule;
    }
    if (!fits) {
      return absl::InvalidArgumentError(
          absl::StrCat("the rules of step ", taken + 1, " are not the enabled ones"));
    }
    for (std::size_t i = 0; i < moves.size(); ++i) {
      std::copy_n(&next[i * size], size, machine.register_at(slot_of(i)));
    }
    if (absl::Status seen = observer ? observer(moves) : absl::OkStatus(); !seen.ok()) return seen;
  }
  return absl::OkStatus();
}

}  // namespace stillwood
