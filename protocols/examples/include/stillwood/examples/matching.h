// A maximal matching in an anonymous network (Hsu and Huang, 1992). It needs the central daemon:
// neighbours that move in step can court each other in a circle for ever.
#pragma once

#include "stillwood/daemon.h"
#include "stillwood/rules.h"

namespace stillwood {

struct Matching {
  struct Register {
    NeighborPointer partner;
    STILLWOOD_FIELDS(partner)
  };
  using View = AnonymousView<Register>;
  using Neighbor = View::Neighbor;

  static constexpr Daemon kDefaultDaemon = Daemon::kCentral;

  static bool IsCourted(View v) {
    return v.Any([&](Neighbor u) { return u->partner == v; });
  }

  static bool IsSpurned(View v) {
    const Neighbor u = v.Find(v->partner);
    return u && u->partner && u->partner != v;
  }

  static constexpr auto Rules() {
    constexpr auto kPointAt = [](View, Neighbor u, Register& next) { next.partner = u; };
    return InOrder(
        RuleForSome(
            "Accept", [](View v, Neighbor u) { return !v->partner && u->partner == v; }, kPointAt),
        RuleForSome(
            "Propose",
            [](View v, Neighbor u) { return !v->partner && !u->partner && !IsCourted(v); },
            kPointAt),
        Rule("Withdraw", IsSpurned, [](View, Register& next) { next.partner = {}; }));
  }

  // Matched, or else among neighbours that all are.
  static bool Accepts(View v) {
    if (v->partner) return v.Find(v->partner)->partner == v;
    return v.All([](Neighbor u) { return static_cast<bool>(u->partner); });
  }
};

}  // namespace stillwood
