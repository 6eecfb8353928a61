// Where a run can stay for ever.
//
// An unfair run can stay in any component that has a step. A weakly fair one can exactly if each
// node also moves in one of its steps or is disabled in one of its states.
//
// Coins are not the daemon's to choose: a step that they could lead out of its component would do
// so in the end. Such steps are struck out, and the components found anew, until there is none.
#pragma once

#include <vector>

#include "checker/src/reachable/components.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

class Cycles {
 public:
  // `done` is as for Components.
  Cycles(const StateSpace& space, const std::vector<bool>& done, Fairness fairness);

  Fairness fairness() const { return fairness_; }
  bool has_fair_cycle() const { return has_fair_cycle_; }
  bool OnFairCycle(State state) const { return on_fair_cycle_[state]; }
  const Components& components() const { return components_; }

 private:
  void FindFairComponents();
  // False if there was nothing to strike out.
  bool StrikeEscapes();

  const StateSpace& space_;
  Fairness fairness_;
  Components components_;
  std::vector<bool> on_fair_cycle_;
  bool has_fair_cycle_ = false;
};

}  // namespace stillwood::internal::check
