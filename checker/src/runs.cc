#include "checker/src/runs.h"

#include <algorithm>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "checker/src/node_moves.h"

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
  return absl::FailedPreconditionError(
      absl::StrCat("a run does not replay, so a rule depends on more than its view: ", cause));
}

// A state of a run, with the steps from it that keep to the worst case and are yet to be tried.
struct Fork {
  Step arrival;
  NodeSet waiting = 0;
  std::vector<Step> best = {};
};

Fork ForkAfter(Step arrival, NodeSet waiting, Measure measure, const MeasuredStates& states) {
  Fork fork = {arrival};
  const NodeSet enabled = states.append_steps(arrival.to, fork.best);
  if (fork.best.empty()) return fork;
  if (measure == Measure::kRounds)
    fork.waiting = (waiting & enabled) != 0 ? waiting & enabled : enabled;
  const auto worth = [&](Step step) {
    return (measure == Measure::kMoves ? SizeOf(step.movers) : 0) +
           states.most_left(step.to, Without(fork.waiting, step.movers));
  };
  const std::uint64_t most = worth(std::ranges::max(fork.best, {}, worth));
  std::erase_if(fork.best, [&](Step step) { return worth(step) != most; });
  std::ranges::reverse(fork.best);
  return fork;
}

}  // namespace

std::vector<Move> MovesOf(NodeSet movers) {
  std::vector<Move> moves;
  for (; movers != 0; movers &= movers - 1) moves.push_back({LeastOf(movers), kNoRule});
  return moves;
}

// Depth-first, since a step that keeps to the most rounds may only go round an unfair cycle.
absl::StatusOr<Counterexample> LongestRun(State start, Measure measure,
                                          const MeasuredStates& states, AnyNetwork& network) {
  std::vector<Fork> path = {ForkAfter({start, 0}, 0, measure, states)};
  std::set<std::pair<State, NodeSet>> seen;
  for (bool ended = path.back().best.empty(); !ended;) {
    while (!path.empty() && path.back().best.empty()) path.pop_back();
    if (path.empty()) return Unrepeatable("the worst case has no run");
    const Step step = path.back().best.back();
    path.back().best.pop_back();
    const NodeSet waiting = Without(path.back().waiting, step.movers);
    if (!seen.emplace(step.to, waiting).second) continue;
    path.push_back(ForkAfter(step, waiting, measure, states));
    ended = path.back().best.empty();
  }
  std::vector<RunStep> steps;
  for (const Fork& fork : std::span(path).subspan(1)) {
    steps.push_back({MovesOf(fork.arrival.movers), states.registers(fork.arrival.to)});
  }
  return RunThrough(states.registers(start), steps, network);
}

absl::StatusOr<Counterexample> RunThrough(const Registers& start, std::span<const RunStep> steps,
                                          AnyNetwork& network) {
  SetRegisters(start, network);
  Counterexample found = {start, {}};
  std::string text = DescribeStart(network);
  Machine& machine = MachineOf(network);
  for (const RunStep& step : steps) {
    for (Move& move : found.steps.emplace_back(step.moves)) {
      if (machine.schema().has_coins) {
        const std::optional<std::uint64_t> coins = SetCoinsThatLead(
            machine, move, &step.after[move.node * machine.schema().register_size]);
        if (!coins) return Unrepeatable("no coins give one of its moves");
        found.coins.push_back(*coins);
      }
      move.rule = machine.EnabledRule(machine.layout().slot_of(move.node));
    }
    SetRegisters(step.after, network);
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
