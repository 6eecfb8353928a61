// Two token rings from the literature, whose exact times are published.
#pragma once

#include <vector>

#include "stillwood/daemon.h"
#include "stillwood/rules.h"

namespace stillwood::test {

// In the order of the identities.
inline Graph RingOf(Node n) {
  std::vector<Edge> edges(n);
  for (Node v = 0; v < n; ++v) edges[v] = {v, (v + 1) % n};
  return Graph::FromEdges(n, edges).value();
}

// Dijkstra's machines with three states (1974). The top is the node before the bottom.
struct ThreeStateRing {
  struct Register {
    Count state = 0;
    STILLWOOD_FIELDS(state)
  };
  using View = AnonymousView<Register>;

  static constexpr bool kFallsSilent = false;

  NamedNode bottom = {};
  OrientedRing ring = {};
  STILLWOOD_PARAMETERS(bottom, ring)

  static void DeclareDomains(FieldDomains& domains, const Register& r) {
    domains.Range(r.state, 0, 2);
  }

  static bool IsAhead(View::Neighbor u, View v) { return u->state == (v->state + 1) % 3; }

  bool IsTop(View v) const { return bottom.Is(ring.After(v)); }
  bool HasTokenFromBelow(View v) const {
    const auto below = ring.Before(v);
    if (!IsTop(v)) return !bottom.Is(v) && IsAhead(below, v);
    return below->state == ring.After(v)->state && v->state != (below->state + 1) % 3;
  }
  bool HasTokenFromAbove(View v) const { return !IsTop(v) && IsAhead(ring.After(v), v); }

  // A node with both tokens does the same for each.
  auto Rules() const {
    return Rule(
        "Pass", [this](View v) { return HasTokenFromBelow(v) || HasTokenFromAbove(v); },
        [this](View v, Register& next) {
          next.state =
              (IsTop(v) ? ring.Before(v)->state + 1 : v->state + (bottom.Is(v) ? 2 : 1)) % 3;
        });
  }

  bool Legal(const auto& network) const {
    return network.CountNodes([this](View v) { return HasTokenFromBelow(v); }) +
               network.CountNodes([this](View v) { return HasTokenFromAbove(v); }) ==
           1;
  }

  static void Specify(auto& checker) {
    checker.RecursAtEachNode("has the token",
                             [](const auto& network, Node v) { return network.IsEnabled(v); });
  }
};

// Beauquier, Gradinariu and Johnen (1999), on an odd ring. Deterministic tokens go round, and each
// takes a probabilistic one along with a chance of one half. One of those is to be left.
struct RandomizedRing {
  struct Register {
    bool carrier = false;
    bool token = false;
    STILLWOOD_FIELDS(carrier, token)
  };
  using View = AnonymousView<Register>;

  static constexpr bool kFallsSilent = false;
  static constexpr Daemon kDefaultDaemon = Daemon::kCentral;

  OrientedRing ring = {};
  STILLWOOD_PARAMETERS(ring)

  bool HasToken(View v) const { return ring.Before(v)->token == v->token; }

  auto Rules() const {
    return RandomRule(
        "Carry", [this](View v) { return ring.Before(v)->carrier == v->carrier; },
        [this](View v, Register& next, Coins& coins) {
          next.carrier = !next.carrier;
          if (HasToken(v)) next.token = coins.Flip();
        });
  }

  bool Legal(const auto& network) const {
    return network.CountNodes([this](View v) { return HasToken(v); }) == 1;
  }
};

}  // namespace stillwood::test
