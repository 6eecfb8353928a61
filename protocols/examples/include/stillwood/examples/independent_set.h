// A maximal independent set: no two members are neighbours, and every other node has one beside
// it. Of two members side by side only the greater leaves, or they could leave and join in step.
#pragma once

#include "stillwood/rules.h"

namespace stillwood {

struct IndependentSet {
  struct Register {
    bool member = false;
    STILLWOOD_FIELDS(member)
  };
  using View = stillwood::View<Register>;

  static Register Clean(Id /*id*/) { return {}; }

  static bool SeesMember(View v) {
    return v.Any([](auto u) { return u->member; });
  }

  static bool SeesLesserMember(View v) {
    return v.Any([&](auto u) { return u->member && u.id() < v.id(); });
  }

  static bool Accepts(View v) { return v->member != SeesMember(v); }

  static constexpr auto Rules() {
    return InOrder(Rule(
                       "Join", [](View v) { return !v->member && !SeesMember(v); },
                       [](View, Register& next) { next.member = true; }),
                   Rule(
                       "Leave", [](View v) { return v->member && SeesLesserMember(v); },
                       [](View, Register& next) { next.member = false; }));
  }

  static void DeclareMeasures(auto add) {
    add("members",
        [](const auto& network) { return network.CountNodes([](View v) { return v->member; }); });
  }
};

}  // namespace stillwood
