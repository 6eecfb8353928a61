// The strongly connected components of a state space, by Tarjan's algorithm.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "checker/src/reachable/state_space.h"

namespace stillwood::internal::check {

class Components {
 public:
  // Runs end at each expanded state that is `done`, and at each state that is not expanded.
  Components(const StateSpace& space, const std::vector<bool>& done) : space_(space), done_(done) {}

  // Calls `visit` with the states of each component, after those of all that it leads to.
  void Find(absl::FunctionRef<void(std::span<const State>)> visit);

  std::span<const Transition> StepsFrom(State state) const {
    if (state < done_.size() && done_[state]) return {};
    return space_.transitions(state);
  }
  // Later calls of Find do without this step.
  void StrikeOut(const Transition& step);

  // The rest are for components that have been found.

  // Whether a run can take this step, one that the space gave, again and again.
  bool CanRepeat(State from, const Transition& step) const {
    return marks_[from].component == marks_[step.to].component && !IsStruck(step);
  }
  // The nodes that are enabled in all of the component's states, and move in none of its steps.
  // Empty if it has no step.
  std::optional<NodeSet> StarvedIn(std::span<const State> members) const;

 private:
  struct Mark {
    // When the depth-first search came here, from 1.
    std::uint32_t order = 0;
    // Its first state, once the component is complete.
    State component = kNoState;
  };

  struct Frame {
    State state;
    // The least order that its descendants reach in components that are not complete.
    std::uint32_t low;
    std::span<const Transition> untried;
  };

  bool IsStruck(const Transition& step) const {
    return !struck_.empty() && struck_[space_.IndexOf(step)];
  }
  void SearchFrom(State root, absl::FunctionRef<void(std::span<const State>)> visit);
  void Enter(State state);

  const StateSpace& space_;
  const std::vector<bool>& done_;
  std::vector<Mark> marks_;
  // For each transition, once any is.
  std::vector<bool> struck_;
  std::vector<Frame> frames_;
  std::vector<State> open_;
  std::uint32_t entered_ = 0;
};

}  // namespace stillwood::internal::check
