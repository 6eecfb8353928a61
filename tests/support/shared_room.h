// A protocol with a OneOf, whose alternatives differ in size, padding and kinds of field.
#pragma once

#include <cstdint>

#include "stillwood/rules.h"

namespace stillwood::test {

// Each node goes from idle through a probe, which counts down, to done.
struct SharedRoom {
  struct Idle {};
  struct Probe {
    NeighborPointer via = {};
    bool urgent = false;
    Count reach = 2;
    STILLWOOD_FIELDS(via, urgent, reach)
  };
  struct Done {
    std::int16_t score = 1;
    bool proud = false;
    STILLWOOD_FIELDS(score, proud)
  };
  struct State : OneOf<Idle, Probe, Done> {
    STILLWOOD_ALTERNATIVES(idle, probe, done)
  };
  struct Register {
    [[no_unique_address]] State state = {};
    bool seen = false;
    STILLWOOD_FIELDS(state, seen)
  };
  using View = stillwood::View<Register>;

  static Register Clean(Id /*id*/) { return {}; }

  static void DeclareDomains(FieldDomains& domains, const Register& r) {
    domains.Range(domains.Within<Probe>(r.state).reach, 1, 2);
    domains.Range(domains.Within<Done>(r.state).score, -1, 1);
  }

  static bool Accepts(View v) { return v->state.holds<Done>(); }

  static auto Rules() {
    return InOrder(Rule(
                       "Start", [](View v) { return v->state.holds<Idle>(); },
                       [](View, Register& next) { next.state.edit<Probe>().urgent = true; }),
                   Rule(
                       "Finish", [](View v) { return v->state.get<Probe>().reach == 1; },
                       [](View v, Register& next) {
                         next.state.set(Done{.proud = v->state.get<Probe>().urgent});
                       }),
                   Rule(
                       "Count", [](View v) { return v->state.holds<Probe>(); },
                       [](View, Register& next) { --next.state.edit<Probe>().reach; }));
  }
};

}  // namespace stillwood::test
