// The types behind rules.h. Each is a rule set, which has
//   kCount         how many rules it holds;
//   kTossesCoins   whether any of them is randomized;
//   kLeavesChoice  whether the daemon has a say in what a move does;
//   AppendNames    their names, in order;
//   Match          finds the rule that fires and calls `found(index, rule, view, next)`.
// All of it inlines, so that a protocol compiles to one function of plain branches.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "stillwood/coins.h"
#include "stillwood/internal/worklist.h"
#include "stillwood/view.h"

namespace stillwood::internal {

// Whom a move wakes. Each wakes some of the links of the node that `v` shows.
struct Everyone {
  void Wake(auto /*v*/, std::span<const Link> links, Worklist& worklist) const {
    worklist.WakeAll(links, Depth::kUpperLayer);
  }
};

struct EveryLayer {
  void Wake(auto /*v*/, std::span<const Link> links, Worklist& worklist) const {
    worklist.WakeAll(links, Depth::kAllLayers);
  }
};

template <class Predicate>
struct ThoseThatMatch {
  Predicate matches;

  // Tests a run of neighbours first, without a branch on each answer.
  void Wake(auto v, std::span<const Link> links, Worklist& worklist) const {
    constexpr std::size_t kRun = 64;
    auto neighbor = v.neighbors().begin();
    for (std::size_t first = 0; first < links.size(); first += kRun) {
      const std::size_t length = std::min(kRun, links.size() - first);
      std::uint64_t hits = 0;
      for (std::size_t i = 0; i < length; ++i, ++neighbor) {
        hits |= static_cast<std::uint64_t>(matches(v, *neighbor)) << i;
      }
      worklist.WakeSome(&links[first], hits);
    }
  }
};

template <class Choice>
struct OnlyOne {
  Choice choose;

  void Wake(auto v, std::span<const Link> links, Worklist& worklist) const {
    worklist.WakeOne(links, choose(v));
  }
};

template <class Guard, class Action, bool TossesCoins, class Waker = Everyone>
struct GuardedRule {
  static constexpr int kCount = 1;
  static constexpr bool kTossesCoins = TossesCoins;
  static constexpr bool kLeavesChoice = false;

  template <class View, class Next>
  static constexpr bool kActsOn =
      std::conditional_t<TossesCoins, std::is_invocable<const Action&, View, Next, Coins&>,
                         std::is_invocable<const Action&, View, Next>>::value;

  std::string_view name;
  Guard guard;
  Action action;
  Waker waker = {};

  // See `Rule` in rules.h.
  template <class Predicate>
  constexpr GuardedRule<Guard, Action, TossesCoins, ThoseThatMatch<Predicate>> Wakes(
      Predicate matches) const {
    return {name, guard, action, {matches}};
  }
  template <class Choice>
  constexpr GuardedRule<Guard, Action, TossesCoins, OnlyOne<Choice>> WakesOnly(
      Choice choose) const {
    return {name, guard, action, {choose}};
  }

  void AppendNames(const std::string& prefix, std::vector<std::string>& names) const {
    names.push_back(prefix + std::string(name));
  }

  template <class View, class Register>
  bool Match(View v, Register* next, int index, const auto& found, auto& /*choices*/) const {
    constexpr bool kGuardFits = std::is_invocable_r_v<bool, const Guard&, View>;
    constexpr bool kActionFits = kActsOn<View, Register&>;
    constexpr bool kActionWrites = !kActsOn<View, Register&&>;
    static_assert(
        kGuardFits,
        "a guard takes a View of its protocol's Register, returns bool, and is not mutable");
    static_assert(
        kActionFits,
        "an action takes a View, a Register& to change and, in a RandomRule alone, a Coins&");
    static_assert(kActionWrites,
                  "an action must take `Register& next`: changes to a copy would be lost");
    // The test spares whoever fails an assertion the errors that would follow from it.
    if constexpr (kGuardFits && kActionFits) {
      if (!guard(v)) return false;
      found(index, *this, v, next);
    }
    return true;
  }
};

// Lets one rule of an upper layer write what the lower one reads. See `Layered` in rules.h.
template <class Guard, class Action, bool TossesCoins>
constexpr GuardedRule<Guard, Action, TossesCoins, EveryLayer> AcrossLayers(
    GuardedRule<Guard, Action, TossesCoins> rule) {
  return {rule.name, rule.guard, rule.action};
}

template <class... Sets>
struct RuleList {
  static constexpr int kCount = (Sets::kCount + ... + 0);
  static constexpr bool kTossesCoins = (Sets::kTossesCoins || ...);
  static constexpr bool kLeavesChoice = (Sets::kLeavesChoice || ...);

  std::tuple<Sets...> sets;

  void AppendNames(const std::string& prefix, std::vector<std::string>& names) const {
    std::apply([&](const Sets&... set) { (set.AppendNames(prefix, names), ...); }, sets);
  }

  template <std::size_t First = 0>
  bool Match(auto v, auto* next, int index, const auto& found, auto& choices) const {
    if constexpr (First == sizeof...(Sets)) {
      return false;
    } else {
      const auto& set = std::get<First>(sets);
      return set.Match(v, next, index, found, choices) ||
             Match<First + 1>(v, next, index + set.kCount, found, choices);
    }
  }
};

template <class Condition, class Set>
struct ConditionalRules {
  static constexpr int kCount = Set::kCount;
  static constexpr bool kTossesCoins = Set::kTossesCoins;
  static constexpr bool kLeavesChoice = Set::kLeavesChoice;

  Condition condition;
  Set set;

  void AppendNames(const std::string& prefix, std::vector<std::string>& names) const {
    set.AppendNames(prefix, names);
  }

  bool Match(auto v, auto* next, int index, const auto& found, auto& choices) const {
    return condition(v) && set.Match(v, next, index, found, choices);
  }
};

template <class Set>
struct NamedRules {
  static constexpr int kCount = Set::kCount;
  static constexpr bool kTossesCoins = Set::kTossesCoins;
  static constexpr bool kLeavesChoice = Set::kLeavesChoice;

  std::string_view name;
  Set set;

  void AppendNames(const std::string& prefix, std::vector<std::string>& names) const {
    set.AppendNames(prefix + std::string(name) + "/", names);
  }

  bool Match(auto v, auto* next, int index, const auto& found, auto& choices) const {
    return set.Match(v, next, index, found, choices);
  }
};

template <auto Member, class Set>
struct LiftedRules {
  static constexpr int kCount = Set::kCount;
  static constexpr bool kTossesCoins = Set::kTossesCoins;
  static constexpr bool kLeavesChoice = Set::kLeavesChoice;

  Set set;

  void AppendNames(const std::string& prefix, std::vector<std::string>& names) const {
    set.AppendNames(prefix, names);
  }

  bool Match(auto v, auto* next, int index, const auto& found, auto& choices) const {
    return set.Match(v.Part(Member), &(next->*Member), index, found, choices);
  }
};

template <auto Member, class Protocol>
struct AcceptsPart {
  const Protocol* protocol;

  bool operator()(auto v) const { return protocol->Accepts(v.Part(Member)); }
};

// Engines look inside this one when it is a protocol's outermost set; elsewhere it is a list.
template <class Lower, class Upper>
struct LayeredRules : RuleList<Lower, Upper> {
  const Lower& lower() const { return std::get<0>(this->sets); }
  const Upper& upper() const { return std::get<1>(this->sets); }
};

}  // namespace stillwood::internal
