// Where a run can stay for ever.
//
// An unfair run can stay in any component that has a step. A weakly fair one can exactly if each
// node also moves in one of its steps or is disabled in one of its states.
//
// Two things can break a component up. Coins are not the daemon's to choose: a step that they could
// lead out of it would do so in the end. And a strongly fair run cannot keep coming to a state that
// enables a rule which none of the component's steps fires. Such steps and states are struck out,
// and the components of the rest found anew, until there is none.
#pragma once

#include <span>
#include <vector>

#include "checker/src/reachable/components.h"
#include "stillwood/check.h"

namespace stillwood::internal::check {

class Cycles {
 public:
  // `done` is as for Components. Under strong fairness the space must tell rules.
  Cycles(const StateSpace& space, std::vector<bool> done, Fairness fairness);

  Fairness fairness() const { return fairness_; }
  bool has_fair_cycle() const { return has_fair_cycle_; }
  bool OnFairCycle(State state) const { return !ruled_out_[state]; }
  const Components& components() const { return components_; }

 private:
  // Both return whether they struck anything out of the component.
  bool StrikeEscapes(std::span<const State> members);
  bool StrikeNeglectedRules(std::span<const State> members);

  const StateSpace& space_;
  Fairness fairness_;
  // The states that are known to be on no fair cycle.
  std::vector<bool> ruled_out_;
  Components components_;
  bool has_fair_cycle_ = false;
};

}  // namespace stillwood::internal::check
