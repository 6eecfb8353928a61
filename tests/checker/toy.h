// A protocol of one number and one rule, which each test writes for itself.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "stillwood/network.h"

namespace stillwood::test {

struct Toy {
  struct Register {
    Count x = 0;
    STILLWOOD_FIELDS(x)
  };
  using View = stillwood::View<Register>;
  using Next = std::optional<Count>;

  // Empty where the node is not enabled.
  std::function<Next(View)> next;

  static Register Clean(Id /*id*/) { return {}; }

  auto Rules() const {
    return Rule(
        "Set", [this](View v) { return next(v).has_value(); },
        [this](View v, Register& reg) { reg.x = *next(v); });
  }
};

inline Toy::Next If(bool enabled, Count x) { return enabled ? Toy::Next(x) : std::nullopt; }

inline Count ValueAt(Node u, Toy::View v) {
  return u == NodeOf(v.id()) ? v->x : v.Find(IdOf(u))->x;
}

inline std::vector<Count> ValuesOf(const Network<Toy>& network) {
  std::vector<Count> values(network.node_count());
  for (Node v = 0; v < network.node_count(); ++v) values[v] = network[v].x;
  return values;
}

// Each node counts up to `top`, whatever the others do.
inline Toy CountTo(Count top) {
  return {[top](Toy::View v) { return If(v->x < top, v->x + 1); }};
}

// Node 0 blinks until node 1 takes its one move.
inline Toy BlinkUntilStopped() {
  return {[](Toy::View v) { return If(ValueAt(1, v) == 0, v.id() == IdOf(0) ? 1 - v->x : 1); }};
}

}  // namespace stillwood::test
