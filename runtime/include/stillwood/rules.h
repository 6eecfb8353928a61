// Guarded rules, and the ways to compose them. A node's move fires one enabled rule.
#pragma once

#include <concepts>
#include <string_view>
#include <type_traits>

#include "stillwood/coins.h"
#include "stillwood/domains.h"
#include "stillwood/fields.h"
#include "stillwood/internal/choice_sets.h"
#include "stillwood/internal/collateral_rules.h"
#include "stillwood/internal/protocol_traits.h"
#include "stillwood/internal/rule_sets.h"
#include "stillwood/list_fields.h"
#include "stillwood/one_of.h"
#include "stillwood/parameters.h"
#include "stillwood/view.h"

namespace stillwood {

// `guard(v)` says whether the rule is enabled. `action(v, next)` changes `next`, which starts as
// the node's register; `v->` reads `next`, so a statement sees the ones before it. Both must
// depend on nothing but their arguments and the protocol's constants.
//
// A move wakes every neighbour. For speed alone, `Rule(...).Wakes(f)` narrows that to each u for
// which `f(v, u)` holds after the move, and `.WakesOnly(f)` to the one whose Id is `f(v)`. That
// must cover every neighbour that the move can enable; the central daemon checks the claim at each
// step, but at a hub only a few times in a round.
template <class Guard, class Action>
constexpr auto Rule(std::string_view name, Guard guard, Action action) {
  return internal::GuardedRule<Guard, Action, false>{name, guard, action};
}

// Like Rule, but `action(v, next, coins)` may toss Coins. The guard may not.
template <class Guard, class Action>
constexpr auto RandomRule(std::string_view name, Guard guard, Action action) {
  return internal::GuardedRule<Guard, Action, true>{name, guard, action};
}

// Enabled if `guard(v, u)` holds for some neighbour u. The daemon picks one, for
// `action(v, u, next)`: the checker follows each choice, and a run draws one from its seed.
template <class Guard, class Action>
constexpr auto RuleForSome(std::string_view name, Guard guard, Action action) {
  return internal::NeighborRule<Guard, Action>{name, guard, action};
}

// Rules, or sets of rules, in order of priority.
template <class... Sets>
constexpr auto InOrder(Sets... sets) {
  return internal::RuleList<Sets...>{{sets...}};
}

// The same without priority: the daemon picks among those that are enabled.
template <class First, class... Rest>
constexpr auto InAnyOrder(First first, Rest... rest) {
  return internal::UnorderedRules<First, Rest...>{InOrder(first, rest...)};
}

// Adds `condition(v)` to each guard.
template <class Condition, class... Sets>
constexpr auto When(Condition condition, Sets... sets) {
  return internal::ConditionalRules<Condition, internal::RuleList<Sets...>>{condition,
                                                                            InOrder(sets...)};
}

// Puts "name/" before the name of each rule.
template <class... Sets>
constexpr auto Named(std::string_view name, Sets... sets) {
  return internal::NamedRules<internal::RuleList<Sets...>>{name, InOrder(sets...)};
}

// Runs another protocol's rules on one member of the register, which is all that they see.
template <auto Member, class Set>
constexpr auto Lift(Set set) {
  return internal::LiftedRules<Member, Set>{set};
}

// Like InOrder(lower, upper), with the promise that `upper` writes nothing that `lower` reads. An
// engine then skips the lower guards until the lower layer moves.
template <class Lower, class Upper>
constexpr auto Layered(Lower lower, Upper upper) {
  return internal::LayeredRules<Lower, Upper>{InOrder(lower, upper)};
}

// Collateral composition: a node that is enabled in both layers moves in both at once, so a lower
// layer that never falls silent cannot starve the upper one. Such a move is a rule of its own,
// named like "Tick+Clear". `upper` must write nothing that `lower` reads.
template <class Lower, class Upper>
constexpr auto Collateral(Lower lower, Upper upper) {
  return internal::CollateralRules<Lower, Upper>{lower, upper};
}

// Runs the protocol `lower` on one member of the register, and these rules, which must not write
// that member, wherever its verifier accepts. `lower` must outlive the rules, as a data member
// does.
template <auto Member, class Lower, class... Sets>
constexpr auto OnTopOf(const Lower& lower, Sets... sets) {
  return Layered(Lift<Member>(lower.Rules()),
                 When(internal::AcceptsPart<Member, Lower>{&lower}, sets...));
}
template <auto Member, class Lower, class... Sets>
void OnTopOf(const Lower&& lower, Sets... sets) = delete;

// A protocol is a register type, each node's register at a clean start, and rules. Its data
// members are its constants, and its rules may capture `this` to read them.
template <class P>
concept Protocol = std::is_trivially_copyable_v<typename P::Register> &&
                   std::default_initializable<typename P::Register> && internal::HasCleanStart<P> &&
                   requires(const P protocol) {
                     P::Register::kFieldNames;
                     decltype(protocol.Rules())::kCount;
                   };

}  // namespace stillwood
