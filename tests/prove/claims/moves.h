// A node's view and its move, as internal::ProtocolMachine::Evaluate makes them.
#pragma once

#include <cstddef>

#include "stillwood/rules.h"
#include "tests/prove/claims/world.h"

namespace stillwood::prove {

template <class R>
View<R> ViewAt(const World& world, const RegisterBytes* registers, Node v) {
  static_assert(sizeof(R) <= sizeof(RegisterBytes));
  const internal::Column<R> column = {registers->bytes.data(), sizeof(RegisterBytes)};
  return {world.ids[v], column.at(v), {world.links[v].data(), world.degrees[v]}, column};
}

// The rule that is enabled, or kNoRule. Unless `next` is null, the rule fires there, on what must
// be a copy of the node's register.
template <class Rules, class R>
[[gnu::noinline]] int Fire(const Rules& rules, View<R> view, R* next) {
  static_assert(!Rules::kTossesCoins && !Rules::kLeavesChoice, "only one move would be followed");
  // Match only passes the register on.
  auto* const self = const_cast<R*>(&*view);
  int fired = kNoRule;
  const auto act = [&]<class Part>(int index, const auto& rule, auto v, Part* part) {
    fired = index;
    if (next == nullptr) return;
    // What the actions of other paths wrote then stays out of this one's terms.
    *next = *self;
    part = reinterpret_cast<Part*>(reinterpret_cast<std::byte*>(next) +
                                   internal::OffsetIn(self, part));
    rule.action(internal::Unmask::WithOwn(v, part), *part);
  };
  internal::FirstChoices choices;
  rules.Match(view, self, 0, act, choices);
  return fired;
}

}  // namespace stillwood::prove
