// Certify: the last phase. Each node runs the paper's local verifier for FR-trees, and does nothing
// while it accepts. At rest (see repair/rest.h), ranks prove what depths do here.
#pragma once

#include "stillwood/internal/fr/paper/census.h"
#include "stillwood/internal/fr/paper/mark.h"

namespace stillwood::internal::fr {

inline bool CertifiesTree(View v) {
  if (v.Any([=](Neighbor u) { return RootOf(u) != RootOf(v) || Rests(u) != Rests(v); })) {
    return false;
  }
  if (IsTreeRoot(v)) return v->tree.parent == kNoId && (Rests(v) || v->tree.distance == 0);
  const Neighbor parent = Parent(v);
  if (!parent || RootOf(v) > OwnClaim(v)) return false;
  if (Rests(v)) return Rank::Of(parent) < Rank::Of(v);
  return v->tree.distance == std::uint64_t{parent->tree.distance} + 1;
}

inline bool CertifiesDegree(View v, Count degree) {
  const auto agrees = [=](Neighbor u) {
    return K(u) == K(v) && (u->given_cap == 0) == (v->given_cap == 0);
  };
  return v.All(agrees) && v->max_degree == MaxDegree(v, degree) &&
         (v->tree.parent != kNoId || v->max_degree == K(v) || IsWithinCaps(v));
}

inline bool CertifiesMarks(View v, Count degree) {
  if (IsWithinCaps(v)) return degree <= K(v);
  return (v->mark.bad() ? degree + 1 >= K(v) : degree < K(v)) &&
         v->mark.fragment == DueFragment(v) &&
         !v.Any([=](Neighbor u) { return JoinsFragments(u, v); });
}

inline bool Accepts(View v) {
  const Count degree = DueDegree(v);
  return CertifiesTree(v) && CertifiesDegree(v, degree) && CertifiesMarks(v, degree);
}

// As in the paper, `stepwise` is silent only on certified labels too.
constexpr auto CertifyRules(bool with_labels) {
  return FailIf([=](View v) {
    return AllInSameWave(v) && !(Accepts(v) && (!with_labels || CertifiesLabels(v)));
  });
}

}  // namespace stillwood::internal::fr
