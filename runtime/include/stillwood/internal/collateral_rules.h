// The rule set in which two layers move at once. See rule_sets.h for what a set has.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "stillwood/internal/rule_sets.h"

namespace stillwood::internal {

// Its rules are the lower ones, then the upper ones, and then each pair.
template <class Lower, class Upper>
struct CollateralRules {
  static constexpr int kCount = (Lower::kCount + 1) * (Upper::kCount + 1) - 1;
  static constexpr bool kTossesCoins = Lower::kTossesCoins || Upper::kTossesCoins;
  static constexpr bool kLeavesChoice = Lower::kLeavesChoice || Upper::kLeavesChoice;

  Lower lower;
  Upper upper;

  void AppendNames(const std::string& prefix, std::vector<std::string>& names) const {
    lower.AppendNames(prefix, names);
    upper.AppendNames(prefix, names);
    std::vector<std::string> lower_names;
    lower.AppendNames(prefix, lower_names);
    for (const std::string& name : lower_names) upper.AppendNames(name + "+", names);
  }

  template <class View, class Register>
  bool Match(View v, Register* next, int index, const auto& found, auto& choices) const {
    using Action = absl::FunctionRef<void(View, Register&, Coins*)>;
    const auto fire = [&](int rule, Action action) {
      const auto act = [&](View self, Register& changed, auto&... coins) {
        action(self, changed, CoinsOrNull(coins...));
      };
      found(index + rule, GuardedRule<bool, decltype(act), kTossesCoins>{{}, true, act}, v, next);
    };
    const auto with_upper = [&](int low, Action move_lower) {
      const auto fire_both = [&](int up, Action move_upper) {
        fire(Lower::kCount + (low + 1) * Upper::kCount + up,
             [&](View self, Register& changed, Coins* coins) {
               // The upper layer goes first, so that both read the state before the step.
               move_upper(self, changed, coins);
               move_lower(self, changed, coins);
             });
      };
      if (!MatchLayer(upper, v, next, fire_both, choices)) fire(low, move_lower);
    };
    const auto fire_upper = [&](int up, Action action) { fire(Lower::kCount + up, action); };
    return MatchLayer(lower, v, next, with_upper, choices) ||
           MatchLayer(upper, v, next, fire_upper, choices);
  }

 private:
  static Coins* CoinsOrNull() { return nullptr; }
  static Coins* CoinsOrNull(Coins& coins) { return &coins; }

  // Calls `found(index, action)`, with an action on the whole register even if the rule was lifted.
  template <class View, class Register>
  static bool MatchLayer(const auto& layer, View v, Register* next, const auto& found,
                         auto& choices) {
    const auto widen = [&]<class Rule, class Part>(int index, const Rule& rule, auto inner_view,
                                                   Part* inner) {
      const std::ptrdiff_t offset =
          reinterpret_cast<std::byte*>(inner) - reinterpret_cast<std::byte*>(next);
      found(index, [&](View /*self*/, Register& changed, [[maybe_unused]] Coins* coins) {
        Part* const part = reinterpret_cast<Part*>(reinterpret_cast<std::byte*>(&changed) + offset);
        if constexpr (Rule::kTossesCoins) {
          rule.action(Unmask::WithOwn(inner_view, part), *part, *coins);
        } else {
          rule.action(Unmask::WithOwn(inner_view, part), *part);
        }
      });
    };
    return layer.Match(v, next, 0, widen, choices);
  }
};

}  // namespace stillwood::internal
