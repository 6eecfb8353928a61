#include "checker/src/reachable/times.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "checker/src/reachable/cycles.h"
#include "checker/src/rounds.h"

namespace stillwood::internal::check {
namespace {

std::optional<std::uint64_t> WorstSteps(const StateSpace& space, const std::vector<bool>& done) {
  Components components(space, done);
  std::vector<std::uint32_t> steps(space.size());
  bool has_cycle = false;
  components.Find([&](std::span<const State> members) {
    const State state = members.front();
    for (const Transition& step : components.StepsFrom(state)) {
      has_cycle = has_cycle || components.CanRepeat(state, step);
      steps[state] = std::max(steps[state], steps[step.to] + 1);
    }
  });
  if (has_cycle) return std::nullopt;
  return std::ranges::max(steps);
}

std::optional<std::uint64_t> WorstRounds(const StateSpace& space, const std::vector<bool>& done) {
  Components components(space, done);
  RoundTable table;
  RoundCounter counter(table);
  std::vector<RoundSummary> summaries(space.size(), kEndOfRun);
  std::optional<std::uint64_t> most = 0;
  components.Find([&](std::span<const State> members) {
    if (!most || components.StepsFrom(members.front()).empty()) return;
    const NodeSet enabled = components.StarvedIn(members).value_or(space.enabled(members.front()));
    // This cycle ends only by a coin toss, and each turn of it is a round.
    if (enabled == 0) return most.reset();
    for (const State state : members) {
      for (const Transition& step : components.StepsFrom(state)) {
        if (!components.CanRepeat(state, step)) counter.AddStep(step.movers, summaries[step.to]);
      }
    }
    const RoundSummary summary = counter.Finish(enabled);
    for (const State state : members) summaries[state] = summary;
    most = std::max<std::uint64_t>(*most, counter.RoundsOf(summary));
  });
  return most;
}

// Solves E(s) = 1 + the most, over the daemon's choices, of the mean E after the step. That is not
// linear, so it goes by Gauss-Seidel sweeps, a component at a time. Once a sweep changes no value
// by more than e, each is within a factor of 1 + e of the solution, however it was reached.
class ExpectedSteps {
 public:
  ExpectedSteps(const StateSpace& space, const std::vector<bool>& done, const CheckOptions& options)
      : space_(space), options_(options), components_(space, done), values_(space.size()) {}

  // No run may be able to stay in a cycle. Empty if it is stopped.
  std::optional<double> Worst() {
    components_.Find([&](std::span<const State> members) { Solve(members); });
    if (stopped_) return std::nullopt;
    // Luck may lead from a start to a state that is worse than any.
    double most = 0;
    for (const State start : space_.starts()) most = std::max(most, values_[start]);
    return most;
  }

 private:
  void Solve(std::span<const State> members) {
    double last_change = INFINITY;
    double last_ratio = 0;
    double change_at_jump = INFINITY;
    while (!stopped_) {
      const double change = Sweep(members);
      if (members.size() == 1 || change <= 1e-12 + 1e-14 * largest_) return;
      // Where the changes shrink slowly but steadily, their sum is known in advance.
      const double ratio = change / std::exchange(last_change, change);
      const bool is_steady =
          std::abs(ratio - std::exchange(last_ratio, ratio)) < (1 - ratio) / 1000;
      if (is_steady && change < change_at_jump / 2) {
        change_at_jump = change;
        for (std::size_t i = 0; i < members.size(); ++i) {
          values_[members[i]] += changes_[i] * ratio / (1 - ratio);
        }
      }
      stopped_ = options_.should_stop && options_.should_stop();
    }
  }

  // Returns the largest change.
  double Sweep(std::span<const State> members) {
    changes_.resize(members.size());
    double change = 0;
    largest_ = 0;
    for (std::size_t i = members.size(); i-- > 0;) {
      const double value = ValueOf(members[i]);
      changes_[i] = value - std::exchange(values_[members[i]], value);
      change = std::max(change, std::abs(changes_[i]));
      largest_ = std::max(largest_, value);
    }
    return change;
  }

  double ValueOf(State state) const {
    double most = 0;
    for (std::span<const Transition> rest = components_.StepsFrom(state); !rest.empty();) {
      double sum = 1;
      double chance_to_leave = 0;
      for (const Transition& step : TakeOutcomes(rest)) {
        if (step.to == state) continue;
        sum += space_.ChanceOf(step) * values_[step.to];
        chance_to_leave += space_.ChanceOf(step);
      }
      most = std::max(most, sum / chance_to_leave);
    }
    return most;
  }

  const StateSpace& space_;
  const CheckOptions& options_;
  Components components_;
  std::vector<double> values_;
  // Of the last sweep.
  std::vector<double> changes_;
  double largest_ = 0;
  bool stopped_ = false;
};

}  // namespace

bool MeasureTimes(const StateSpace& space, const std::vector<bool>& done,
                  const CheckOptions& options, CheckResult& result) {
  result.worst_steps = WorstSteps(space, done);
  if (!options.measure_time) return true;
  result.worst_rounds = WorstRounds(space, done);
  if (!space.is_randomized()) {
    if (result.worst_steps) result.expected_steps = static_cast<double>(*result.worst_steps);
    return true;
  }
  // Weak fairness does not bound how long a daemon keeps up what an unfair one can do for ever.
  if (Cycles(space, done, Fairness::kNone).has_fair_cycle()) return true;
  result.expected_steps = ExpectedSteps(space, done, options).Worst();
  return result.expected_steps.has_value();
}

}  // namespace stillwood::internal::check
