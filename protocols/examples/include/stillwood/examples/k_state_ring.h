// Dijkstra's K-state token ring (1974). From any state it comes to have exactly one token, which
// then goes round for ever. That takes K >= n, or K >= n - 1 under the central daemon.
#pragma once

#include <array>
#include <cstdint>

#include "stillwood/rules.h"

namespace stillwood {

struct KStateRing {
  struct Register {
    Count state = 0;
    STILLWOOD_FIELDS(state)
  };
  using View = AnonymousView<Register>;

  static constexpr bool kFallsSilent = false;
  static constexpr std::array kShownToken = {"Advance", "Copy"};

  std::int64_t k = 0;
  NamedNode root = {};
  OrientedRing ring = {};
  STILLWOOD_PARAMETERS(k, root, ring)

  static KStateRing For(Node n) { return {.k = n}; }

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.state, 0, k - 1);
  }

  bool HasToken(View v) const { return root.Is(v) == (v->state == ring.Before(v)->state); }

  auto Rules() const {
    return InOrder(
        Rule(
            "Advance", [this](View v) { return root.Is(v) && HasToken(v); },
            [this](View v, Register& next) { next.state = v->state < k - 1 ? v->state + 1 : 0; }),
        Rule(
            "Copy", [this](View v) { return HasToken(v); },
            [this](View v, Register& next) { next.state = ring.Before(v)->state; }));
  }

  bool Legal(const auto& network) const {
    return network.CountNodes([this](View v) { return HasToken(v); }) == 1;
  }

  static void Specify(auto& checker) {
    checker.RecursAtEachNode("has the token", [](const auto& network, Node v) {
      return network.protocol().HasToken(network.view(v));
    });
  }
};

}  // namespace stillwood
