// Certify: the last phase. Each node runs the paper's local verifier for FR-trees, and does nothing
// while it accepts. At rest (see repair/rest.h), ranks prove what depths do here.
#pragma once

#include <algorithm>

#include "stillwood/internal/fr/mark.h"
#include "stillwood/internal/fr/probe.h"
#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

inline bool CertifiesTree(View v) {
  const bool has_ranks = v->wave.phase == Phase::kRest;
  const auto disagrees = [&](Neighbor u) {
    return u->tree.root != v->tree.root || (u->wave.phase == Phase::kRest) != has_ranks;
  };
  if (v.Any(disagrees)) return false;
  if (v->tree.root == v.id())
    return v->tree.parent == kNoId && (has_ranks || v->tree.distance == 0);
  const Neighbor parent = Parent(v);
  if (!parent || v->tree.root > v.id()) return false;
  if (has_ranks) return RankOf(parent) < RankOf(v);
  return v->tree.distance == std::uint64_t{parent->tree.distance} + 1;
}

inline bool CertifiesDegree(View v, Count degree) {
  const Count k = v->order.degree;
  Count max_degree = degree;
  ForEachChild(v, [&](Neighbor u) { max_degree = std::max(max_degree, u->max_degree); });
  return v.All([&](Neighbor u) { return u->order.degree == k; }) && v->max_degree == max_degree &&
         (v->tree.parent != kNoId || max_degree == k);
}

inline bool CertifiesMarks(View v, Count degree) {
  const Count k = v->order.degree;
  return (v->mark.bad() ? degree + 1 >= k : degree < k) && v->mark.fragment == DueFragment(v) &&
         !v.Any([&](Neighbor u) { return JoinsFragments(u, v); });
}

inline bool Accepts(View v) {
  const Count degree = TreeDegree(v);
  return CertifiesTree(v) && CertifiesDegree(v, degree) && CertifiesMarks(v, degree);
}

constexpr auto CertifyRules() {
  return AlarmUnless([](View v) { return Accepts(v); });
}

}  // namespace stillwood::internal::fr
