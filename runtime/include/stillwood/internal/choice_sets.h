// The rule sets that leave a choice to the daemon. See rule_sets.h for what a set has.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "stillwood/internal/rule_sets.h"

namespace stillwood::internal {

template <class... Sets>
struct UnorderedRules : RuleList<Sets...> {
  static constexpr bool kLeavesChoice = true;

  bool Match(auto v, auto* next, int index, const auto& found, auto& choices) const {
    const auto match_one = [&](const Sets&... set) {
      FirstChoices any;
      const std::array enabled = {set.Match(v, next, 0, [](const auto&...) {}, any)...};
      const auto count = static_cast<std::uint32_t>(std::ranges::count(enabled, true));
      if (count == 0) return false;
      std::uint32_t passed_over = choices.Below(count);
      std::size_t i = 0;
      const auto fires = [&](const auto& one) {
        if (enabled[i++] && passed_over-- == 0) return one.Match(v, next, index, found, choices);
        index += one.kCount;
        return false;
      };
      return (fires(set) || ...);
    };
    return std::apply(match_one, this->sets);
  }
};

template <class Guard, class Action>
struct NeighborRule {
  static constexpr int kCount = 1;
  static constexpr bool kTossesCoins = false;
  static constexpr bool kLeavesChoice = true;

  std::string_view name;
  Guard guard;
  Action action;

  void AppendNames(const std::string& prefix, std::vector<std::string>& names) const {
    names.push_back(prefix + std::string(name));
  }

  template <class View, class Register>
  bool Match(View v, Register* next, int index, const auto& found, auto& choices) const {
    using Neighbor = typename View::Neighbor;
    static_assert(std::is_invocable_r_v<bool, const Guard&, View, Neighbor>,
                  "the guard of a RuleForSome takes a View and a neighbour, and returns bool");
    static_assert(std::is_invocable_v<const Action&, View, Neighbor, Register&> &&
                      !std::is_invocable_v<const Action&, View, Neighbor, Register&&>,
                  "the action of a RuleForSome takes a View, a neighbour and `Register& next`");
    std::uint32_t count = 0;
    for (const Neighbor u : v.neighbors()) count += guard(v, u) ? 1U : 0U;
    if (count == 0) return false;
    std::uint32_t passed_over = choices.Below(count);
    for (const Neighbor u : v.neighbors()) {
      if (!guard(v, u) || passed_over-- != 0) continue;
      const auto act = [&](View self, Register& changed) { action(self, u, changed); };
      found(index, GuardedRule<bool, decltype(act), false>{name, true, act}, v, next);
      break;
    }
    return true;
  }
};

}  // namespace stillwood::internal
