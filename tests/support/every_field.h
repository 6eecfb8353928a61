// A protocol with the kinds of field that MinDegree lacks. Each node copies the greatest number
// that it sees, and points to where that came from.
#pragma once

#include <cstdint>

#include "stillwood/rules.h"

namespace stillwood::test {

struct EveryField {
  struct Register {
    int number = 0;
    std::int64_t wide = 0;
    Count hops = kNoCount;
    BoundedSequence<Id, 3> path;
    PerNeighbor<bool, 4> copied;
    NeighborPointer source;
    STILLWOOD_FIELDS(number, wide, hops, path, copied, source)
  };
  using View = stillwood::View<Register>;

  int most = 9;

  static Register Clean(Id /*id*/) { return {}; }

  void DeclareDomains(FieldDomains& domains, const Register& r) const {
    domains.Range(r.number, -3, most);
    domains.RangeOrNone(r.hops, 2, 6);
  }

  static auto Rules() {
    return RuleForSome(
        "Copy", [](View v, View::Neighbor u) { return u->number > v->number; },
        [](View v, View::Neighbor u, Register& next) {
          next.number = u->number;
          next.copied[v.PortOf(u)] = true;
          next.source = u;
        });
  }
};

}  // namespace stillwood::test
