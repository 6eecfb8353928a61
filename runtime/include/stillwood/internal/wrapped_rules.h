// Rules whose actions all have a part in common.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "stillwood/rules.h"

namespace stillwood::internal {

// Takes each rule that matches, and hands it on with `wrapper` around its action.
template <class Wrapper, class View, class Register, class Found>
struct WrapMatch {
  const Wrapper& wrapper;
  View outer_view;
  Register* outer_register;
  const Found& found;

  // The rule may have been lifted, and an engine may act on a copy of the register.
  template <class Part>
  void operator()(int index, const auto& rule, auto inner_view, Part* inner) const {
    const std::ptrdiff_t offset =
        reinterpret_cast<std::byte*>(inner) - reinterpret_cast<std::byte*>(outer_register);
    const auto action = [&](View v, Register& next) {
      Part* const part = reinterpret_cast<Part*>(reinterpret_cast<std::byte*>(&next) + offset);
      wrapper(v, next, [&] { rule.action(Unmask::WithOwn(inner_view, part), *part); });
    };
    found(index, Rule(rule.name, rule.guard, action), outer_view, outer_register);
  }
};

template <class Wrapper, class Set>
struct WrappedRules {
  static_assert(!Set::kTossesCoins && !Set::kLeavesChoice);
  static constexpr int kCount = Set::kCount;
  static constexpr bool kTossesCoins = false;
  static constexpr bool kLeavesChoice = false;

  Wrapper wrapper;
  Set set;

  void AppendNames(const std::string& prefix, std::vector<std::string>& names) const {
    set.AppendNames(prefix, names);
  }

  template <class View, class Register, class Found>
  bool Match(View v, Register* next, int index, const Found& found, auto& choices) const {
    const WrapMatch<Wrapper, View, Register, Found> wrap = {wrapper, v, next, found};
    return set.Match(v, next, index, wrap, choices);
  }
};

// Each action becomes `wrapper(v, next, act)`, where `act()` does what the rule's own would. Such
// a move wakes every neighbour.
template <class Wrapper, class... Sets>
constexpr auto Wrap(Wrapper wrapper, Sets... sets) {
  return WrappedRules<Wrapper, RuleList<Sets...>>{wrapper, InOrder(sets...)};
}

}  // namespace stillwood::internal
