// Randomized colouring, in which no node's colour exceeds its degree. It uses no identities: coins
// part neighbours that move in step. It falls silent with probability 1.
#pragma once

#include <vector>

#include "stillwood/rules.h"

namespace stillwood {

struct Colouring {
  struct Register {
    Count colour = 0;
    STILLWOOD_FIELDS(colour)
  };
  using View = stillwood::View<Register>;

  static Register Clean(Id /*id*/) { return {}; }

  static bool Accepts(View v) {
    return v->colour <= v.degree() && v.All([&](auto u) { return u->colour != v->colour; });
  }

  static Count LeastFreeColour(View v) {
    std::vector<bool> taken(v.degree() + 1);
    for (const auto u : v.neighbors()) {
      if (u->colour <= v.degree()) taken[u->colour] = true;
    }
    Count colour = 0;
    while (taken[colour]) ++colour;
    return colour;
  }

  static constexpr auto Rules() {
    return RandomRule(
        "Recolour", [](View v) { return !Accepts(v); },
        [](View v, Register& next, Coins& coins) {
          if (coins.Flip()) next.colour = LeastFreeColour(v);
        });
  }
};

}  // namespace stillwood
