#include "checker/src/reachable/cycles.h"

#include <algorithm>

namespace stillwood::internal::check {

Cycles::Cycles(const StateSpace& space, const std::vector<bool>& done, Fairness fairness)
    : space_(space), fairness_(fairness), components_(space, done) {
  do {
    FindFairComponents();
  } while (has_fair_cycle_ && space.is_randomized() && StrikeEscapes());
}

void Cycles::FindFairComponents() {
  on_fair_cycle_.assign(space_.size(), false);
  has_fair_cycle_ = false;
  components_.Find([&](std::span<const State> members) {
    const std::optional<NodeSet> starved = components_.StarvedIn(members);
    if (!starved || (fairness_ == Fairness::kWeak && *starved != 0)) return;
    has_fair_cycle_ = true;
    for (const State state : members) on_fair_cycle_[state] = true;
  });
}

bool Cycles::StrikeEscapes() {
  bool struck_any = false;
  for (State state = 0; state < space_.size(); ++state) {
    const auto stays = [&](const Transition& step) { return components_.CanRepeat(state, step); };
    for (std::span<const Transition> rest = components_.StepsFrom(state); !rest.empty();) {
      const std::span<const Transition> outcomes = TakeOutcomes(rest);
      if (std::ranges::all_of(outcomes, stays) || std::ranges::none_of(outcomes, stays)) continue;
      for (const Transition& step : outcomes) components_.StrikeOut(step);
      struck_any = true;
    }
  }
  return struck_any;
}

}  // namespace stillwood::internal::check
