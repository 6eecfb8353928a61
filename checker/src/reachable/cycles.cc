#include "checker/src/reachable/cycles.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_set.h"

namespace stillwood::internal::check {

Cycles::Cycles(const StateSpace& space, std::vector<bool> done, Fairness fairness)
    : space_(space),
      fairness_(fairness),
      ruled_out_(std::move(done)),
      components_(space, ruled_out_) {
  ruled_out_.resize(space.size());
  for (bool struck = true; struck;) {
    struck = has_fair_cycle_ = false;
    components_.Find([&](std::span<const State> members) {
      const std::optional<NodeSet> starved = components_.StarvedIn(members);
      if (!starved || (fairness != Fairness::kNone && *starved != 0)) {
        for (const State state : members) ruled_out_[state] = true;
        return;
      }
      has_fair_cycle_ = true;
      if ((space.is_randomized() && StrikeEscapes(members)) ||
          (fairness == Fairness::kStrong && StrikeNeglectedRules(members))) {
        struck = true;
      }
    });
  }
}

bool Cycles::StrikeEscapes(std::span<const State> members) {
  bool struck_any = false;
  for (const State state : members) {
    const auto stays = [&](const Transition& step) { return components_.CanRepeat(state, step); };
    for (std::span<const Transition> rest = space_.transitions(state); !rest.empty();) {
      const std::span<const Transition> outcomes = space_.TakeOutcomes(rest);
      if (std::ranges::all_of(outcomes, stays) || std::ranges::none_of(outcomes, stays)) continue;
      for (const Transition& step : outcomes) components_.StrikeOut(step);
      struck_any = true;
    }
  }
  return struck_any;
}

// It goes by labels, which are far fewer than the steps.
bool Cycles::StrikeNeglectedRules(std::span<const State> members) {
  absl::flat_hash_set<std::uint32_t> repeated;
  absl::flat_hash_set<std::pair<Node, int>> fired;
  for (const State state : members) {
    for (const Transition& step : space_.transitions(state)) {
      if (!components_.CanRepeat(state, step) || !repeated.insert(step.label).second) continue;
      for (const auto [v, rule] : space_.MovesIn(step)) fired.emplace(v, rule);
    }
  }
  const auto is_neglected = [&](Move move) { return !fired.contains({move.node, move.rule}); };
  const auto has_neglected_rule = [&](Transition step) {
    return !repeated.contains(step.label) &&
           std::ranges::any_of(space_.MovesIn(step), is_neglected);
  };
  bool struck_any = false;
  for (const State state : members) {
    if (std::ranges::none_of(space_.transitions(state), has_neglected_rule)) continue;
    ruled_out_[state] = true;
    struck_any = true;
  }
  return struck_any;
}

}  // namespace stillwood::internal::check
