#include "checker/src/reachable/times.h"

#include <algorithm>
#include <utility>

#include "checker/src/reachable/components.h"
#include "checker/src/reachable/expected_steps.h"
#include "checker/src/rounds.h"
#include "checker/src/runs.h"
#include "checker/src/totals.h"

namespace stillwood::internal::check {
namespace {

// The most steps, moves and rounds from each state.
class WorstCases {
 public:
  WorstCases(const StateSpace& space, const std::vector<bool>& done, Node node_count,
             bool only_steps)
      : space_(space),
        components_(space, done),
        counter_(table_, node_count),
        steps_(space.size()),
        moves_(space.size()),
        summaries_(space.size(), kEndOfRun),
        has_rounds_(!only_steps) {
    components_.Find([&](std::span<const State> members) {
      if (components_.StepsFrom(members.front()).empty()) return;
      CountSteps(members.front());
      if (has_rounds_) CountRounds(members);
    });
  }

  // Empty if it has no bound.
  std::optional<std::uint64_t> Most(Measure measure) const {
    if (measure == Measure::kRounds ? !has_rounds_ : has_cycle_) return std::nullopt;
    return MostLeft(measure, WorstStart(measure), 0);
  }

  absl::StatusOr<Counterexample> WorstRun(Measure measure, AnyNetwork& network) const {
    const auto append_steps = [&](State state, std::vector<Step>& steps) {
      for (const Transition step : components_.StepsFrom(state)) {
        steps.push_back({step.to, space_.movers(step)});
      }
      return space_.enabled(state);
    };
    return LongestRun(
        WorstStart(measure), measure,
        {append_steps,
         [&](State state, NodeSet waiting) { return MostLeft(measure, state, waiting); },
         [&](State state) { return space_.RegistersOf(state); }},
        network);
  }

 private:
  void CountSteps(State state) {
    for (const Transition& step : components_.StepsFrom(state)) {
      has_cycle_ = has_cycle_ || components_.CanRepeat(state, step);
      steps_[state] = std::max(steps_[state], steps_[step.to] + 1);
      moves_[state] = std::max(moves_[state], moves_[step.to] + SizeOf(space_.movers(step)));
    }
  }

  void CountRounds(std::span<const State> members) {
    const NodeSet enabled =
        components_.StarvedIn(members).value_or(space_.enabled(members.front()));
    // Only a coin toss or strong fairness ends such a cycle, and each turn of it is a round.
    has_rounds_ = enabled != 0;
    if (!has_rounds_) return;
    for (const State state : members) {
      for (const Transition& step : components_.StepsFrom(state)) {
        if (components_.CanRepeat(state, step)) continue;
        counter_.AddStep(space_.movers(step), summaries_[step.to]);
      }
    }
    const RoundSummary summary = counter_.Finish(enabled);
    for (const State state : members) summaries_[state] = summary;
  }

  std::uint64_t MostLeft(Measure measure, State state, NodeSet waiting) const {
    if (measure == Measure::kRounds) return counter_.RoundsAfter(waiting, summaries_[state]);
    return measure == Measure::kSteps ? steps_[state] : moves_[state];
  }

  State WorstStart(Measure measure) const {
    return std::ranges::max(space_.starts(), {},
                            [&](State start) { return MostLeft(measure, start, 0); });
  }

  const StateSpace& space_;
  Components components_;
  RoundTable table_;
  RoundCounter counter_;
  std::vector<std::uint32_t> steps_;
  std::vector<std::uint64_t> moves_;
  std::vector<RoundSummary> summaries_;
  bool has_cycle_ = false;
  bool has_rounds_;
};

absl::Status MeasureWorstCases(const StateSpace& space, const std::vector<bool>& done,
                               const CheckOptions& options, AnyNetwork& network,
                               CheckResult& result) {
  const WorstCases worst(space, done, network.node_count(), !options.measure_time);
  result.worst_steps = worst.Most(Measure::kSteps);
  if (!options.measure_time) return absl::OkStatus();
  result.worst_moves = worst.Most(Measure::kMoves);
  result.worst_rounds = worst.Most(Measure::kRounds);
  if (!options.measure || !WorstIn(*options.measure, result)) return absl::OkStatus();
  absl::StatusOr<Counterexample> run = worst.WorstRun(*options.measure, network);
  if (!run.ok()) return run.status();
  result.worst_run = *std::move(run);
  return absl::OkStatus();
}

}  // namespace

absl::Status MeasureTimes(const StateSpace& space, const std::vector<bool>& done,
                          bool has_expectation, const CheckOptions& options, AnyNetwork& network,
                          CheckResult& result) {
  constexpr std::size_t kManyTransitions = 1 << 22;
  if (has_expectation && options.on_verdict && space.transition_count() > kManyTransitions) {
    options.on_verdict();
  }
  absl::Status status = MeasureWorstCases(space, done, options, network, result);
  if (has_expectation) {
    FindExpectedSteps(space, done, options.should_stop, result);
  } else if (options.measure_time && result.worst_steps) {
    result.expected_steps = static_cast<double>(*result.worst_steps);
  }
  return status;
}

}  // namespace stillwood::internal::check
