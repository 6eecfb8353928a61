// The survey of FR improvement, which also finds the degrees.
#pragma once

#include <algorithm>

#include "stillwood/internal/fr/given.h"
#include "stillwood/internal/waves/survey.h"

namespace stillwood::internal::fr {

inline Census OwnCensus(View v) {
  const bool is_root = IsRoot(v) && v->tree.parent == kNoId;
  Count pendants = 0;
  for (const Neighbor u : v.neighbors()) pendants += static_cast<Count>(In<Survey>(u).pendant);
  const Count degree = DueDegree(v);
  return {.nodes = 1,
          .root = v.id(),
          .root_is_chosen = v->is_chosen,
          .shortened = In<Survey>(v).has_hopped,
          .reached = is_root ? v->tree.size : 0,
          .orphans = is_root || Parent(v) ? 0U : 1U,
          .degree = degree,
          .at_degree = 1,
          .overloaded = degree > Cap(v) ? 1U : 0U,
          .excess = ExcessOf(degree, v),
          .pendants = RelativeDegree(v, pendants)};
}

// Of this subtree, if this node has the given one.
inline Count MaxDegree(View v, Count degree) {
  ForEachChild(v, [&](Neighbor u) { degree = std::max(degree, u->max_degree); });
  return degree;
}

constexpr auto CensusRules() {
  return SurveyRules<Register>(
      &Survey::census, [](View v) { return OwnCensus(v); },
      [](View v, Register& next) {
        next.degree = DueDegree(v);
        next.max_degree = MaxDegree(v, v->degree);
      });
}

}  // namespace stillwood::internal::fr
