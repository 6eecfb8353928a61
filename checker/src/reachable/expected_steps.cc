// Solves E(s) = 1 + the most, over the daemon's choices, of the mean E after the step, a component
// at a time, by policy iteration. One Gauss-Seidel sweep takes the best choice in each state, and
// many cheap ones then follow only those choices. Once a sweep of the first kind changes no value
// by more than e, each is within a factor of 1 + e of the solution, however it was reached.
#include "checker/src/reachable/expected_steps.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "checker/src/reachable/components.h"

namespace stillwood::internal::check {
namespace {

class ExpectedSteps {
 public:
  ExpectedSteps(const StateSpace& space, const std::vector<bool>& done,
                const std::function<bool()>& should_stop)
      : space_(space), should_stop_(should_stop), components_(space, done), places_(space.size()) {}

  void Find(CheckResult& result) {
    components_.Find([&](std::span<const State> members) { Solve(members); });
    result.expected_steps = result.expected_error = std::nullopt;
    if (stopped_) return;
    // Luck may lead from a start to a state that is worse than any.
    double most = 0;
    for (const State start : space_.starts()) most = std::max(most, values_[places_[start]]);
    result.expected_steps = most;
    result.expected_error = error_;
  }

 private:
  // A state's value under one choice is `scale` * (`constant` + the sum of its `terms`). A term is
  // a transition that leads to a place in the component rather than to a state.
  struct Equation {
    double constant = 1;
    double scale = 0;
    std::uint32_t terms = 0;
    bool is_last_of_state = false;
  };

  // In the order of the places, so that a sweep reads memory from end to end.
  struct Equations {
    std::vector<Equation> list;
    std::vector<Transition> terms;

    void clear() {
      list.clear();
      terms.clear();
    }
  };

  // A component that is quick to solve gets all the digits that rounding leaves.
  double Tolerance() const {
    constexpr std::uint64_t kMuchWork = 100'000'000;
    return std::max(work_ < kMuchWork ? 1e-12 : 1e-6, 1e-14 * largest_);
  }

  void Solve(std::span<const State> members) {
    first_ = static_cast<State>(values_.size());
    for (std::size_t i = members.size(); i-- > 0;) {
      places_[members[i]] = static_cast<State>(values_.size());
      values_.push_back(0);
    }
    all_.clear();
    for (std::size_t i = members.size(); i-- > 0;) AddEquations(members[i]);
    work_ = 0;
    while (!stopped_) {
      const double change = Choose();
      if (members.size() == 1) return;
      if (change <= Tolerance()) {
        error_ = std::max(error_, change);
        return;
      }
      Follow(change / 8);
    }
  }

  void AddEquations(State state) {
    for (std::span<const Transition> rest = components_.StepsFrom(state); !rest.empty();) {
      Equation& equation = all_.list.emplace_back();
      double chance_to_leave = 0;
      for (const Transition step : space_.TakeOutcomes(rest)) {
        if (step.to == state) continue;
        chance_to_leave += space_.chance(step);
        if (const State place = places_[step.to]; place < first_) {
          equation.constant += space_.chance(step) * values_[place];
        } else {
          all_.terms.push_back({place, step.label});
          ++equation.terms;
        }
      }
      equation.scale = 1 / chance_to_leave;
      equation.is_last_of_state = rest.empty();
    }
  }

  // Moves `term` past those of the equation.
  double ValueOf(const Equation& equation, const Transition*& term) const {
    double value = equation.constant;
    for (const Transition* const end = term + equation.terms; term != end; ++term) {
      value += space_.chance(*term) * values_[term->to];
    }
    return value * equation.scale;
  }

  // Sweeps all equations, and keeps the best of each state. Returns the largest change.
  double Choose() {
    chosen_.clear();
    work_ += all_.terms.size();
    double change = 0;
    largest_ = 0;
    double most = -HUGE_VAL;
    const Equation* best = all_.list.data();
    const Transition* term = all_.terms.data();
    const Transition* end_of_best = term;
    for (const Equation& equation : all_.list) {
      if (const double value = ValueOf(equation, term); value > most) {
        most = value;
        best = &equation;
        end_of_best = term;
      }
      if (!equation.is_last_of_state) continue;
      change = std::max(
          change, std::abs(most - std::exchange(values_[first_ + chosen_.list.size()], most)));
      largest_ = std::max(largest_, std::exchange(most, -HUGE_VAL));
      chosen_.list.push_back(*best);
      chosen_.terms.insert(chosen_.terms.end(), end_of_best - best->terms, end_of_best);
    }
    return change;
  }

  // Sweeps the chosen equations until no value changes by more than `goal`.
  void Follow(double goal) {
    double last_change = INFINITY;
    double last_ratio = 0;
    double change_at_jump = INFINITY;
    while (!stopped_) {
      const double change = Sweep();
      stopped_ = should_stop_ && should_stop_();
      if (change <= std::max(goal, Tolerance() / 2)) return;
      // Where the changes shrink slowly but steadily, their sum is known in advance.
      const double ratio = change / std::exchange(last_change, change);
      const bool is_steady =
          std::abs(ratio - std::exchange(last_ratio, ratio)) < (1 - ratio) / 1000;
      if (!is_steady || change >= change_at_jump / 2) continue;
      change_at_jump = change;
      for (std::size_t i = 0; i < changes_.size(); ++i) {
        values_[first_ + i] += changes_[i] * ratio / (1 - ratio);
      }
    }
  }

  double Sweep() {
    changes_.resize(chosen_.list.size());
    work_ += chosen_.terms.size();
    double change = 0;
    double largest = 0;
    const Transition* term = chosen_.terms.data();
    for (std::size_t i = 0; i < changes_.size(); ++i) {
      const double value = ValueOf(chosen_.list[i], term);
      changes_[i] = value - std::exchange(values_[first_ + i], value);
      change = std::max(change, std::abs(changes_[i]));
      largest = std::max(largest, value);
    }
    largest_ = largest;
    return change;
  }

  const StateSpace& space_;
  const std::function<bool()>& should_stop_;
  Components components_;
  // Where each state's value is. Those of a component are together, in the order of a sweep.
  std::vector<State> places_;
  std::vector<double> values_;
  double error_ = 0;
  bool stopped_ = false;

  // The rest are of the component in hand.
  State first_ = 0;
  Equations all_;
  Equations chosen_;
  std::vector<double> changes_;
  double largest_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace

void FindExpectedSteps(const StateSpace& space, const std::vector<bool>& done,
                       const std::function<bool()>& should_stop, CheckResult& result) {
  ExpectedSteps(space, done, should_stop).Find(result);
}

}  // namespace stillwood::internal::check
