// Asynchronous unison (Couvreur, Francez and Gouda, 1992): clocks tick for ever, and neighbours
// come to differ by at most one tick. That takes a period above n^2.
#pragma once

#include <cstdint>

#include "stillwood/rules.h"

namespace stillwood {

struct Unison {
  struct Register {
    std::int64_t clock = 0;
    STILLWOOD_FIELDS(clock)
  };
  using View = AnonymousView<Register>;
  using Neighbor = View::Neighbor;

  static constexpr bool kFallsSilent = false;

  std::int64_t n = 0;
  std::int64_t period = 0;
  STILLWOOD_PARAMETERS(period)

  static Unison For(Node nodes) { return {.n = nodes, .period = std::int64_t{nodes} * nodes + 1}; }

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.clock, 0, period - 1);
  }

  // How many ticks lead from the clock of a to that of b.
  std::int64_t Ticks(auto a, auto b) const {
    return b->clock - a->clock + (b->clock < a->clock ? period : 0);
  }
  bool IsBehind(auto a, auto b) const { return Ticks(a, b) <= n; }
  bool IsFar(View v, Neighbor u) const { return !IsBehind(v, u) && !IsBehind(u, v); }

  auto Rules() const {
    return InOrder(
        Rule(
            "Tick", [this](View v) { return v.All([&](Neighbor u) { return IsBehind(v, u); }); },
            [this](View v, Register& next) { next.clock = (v->clock + 1) % period; }),
        Rule(
            "Reset",
            [this](View v) {
              return v.Any([&](Neighbor u) { return IsFar(v, u) && v->clock > u->clock; });
            },
            [](View, Register& next) { next.clock = 0; }));
  }

  bool Accepts(View v) const {
    return v.All([&](Neighbor u) { return Ticks(v, u) <= 1 || Ticks(u, v) <= 1; });
  }

  static void Specify(auto& checker) {
    checker.RecursAtEachNode("shows 0",
                             [](const auto& clocks, Node v) { return clocks[v].clock == 0; });
    checker.RecursAtEachNode("shows 1",
                             [](const auto& clocks, Node v) { return clocks[v].clock == 1; });
  }
};

}  // namespace stillwood
