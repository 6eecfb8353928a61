// The strongly connected components of a state space, by Tarjan's algorithm.
//
// A weakly fair run can stay in a component for ever exactly if the component has a step, and each
// node either moves in one of its steps or is disabled in one of its states.
//
// Coins are not the daemon's to choose: a step that they could lead out of its component would do
// so in the end. Such steps are struck out, and the components found anew, until there is none.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "checker/src/state_space.h"

namespace stillwood::internal::check {

class Cycles {
 public:
  // Runs end at each expanded state that is `done`, and at each state that is not expanded.
  Cycles(const StateSpace& space, const std::vector<bool>& done);

  bool has_fair_cycle() const { return has_fair_cycle_; }
  bool OnFairCycle(State state) const { return on_fair_cycle_[state]; }
  // Whether a run can take this step, one that the space gave, again and again.
  bool CanRepeat(State from, const Transition& step) const {
    return marks_[from].component == marks_[step.to].component && !IsStruck(step);
  }

  // The steps of the longest run. Empty if there is any cycle, fair or not.
  std::optional<std::uint64_t> longest_run() const;

 private:
  struct Mark {
    // When the depth-first search came here, from 1.
    std::uint32_t order = 0;
    // Its first state, once the component is complete.
    State component = kNoState;
    std::uint32_t longest_run = 0;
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
  void FindComponents();
  // False if there was nothing to strike out.
  bool StrikeEscapes();
  std::span<const Transition> StepsFrom(State state) const;
  void SearchFrom(State root);
  void Enter(State state);
  void CompleteComponent(State first);

  const StateSpace& space_;
  const std::vector<bool>& done_;
  std::vector<Mark> marks_;
  std::vector<bool> on_fair_cycle_;
  // For each transition, where there are coins.
  std::vector<bool> struck_;
  std::vector<Frame> frames_;
  std::vector<State> open_;
  std::uint32_t entered_ = 0;
  std::uint32_t longest_run_ = 0;
  bool has_cycle_ = false;
  bool has_fair_cycle_ = false;
};

}  // namespace stillwood::internal::check
