// The marks at rest: each node keeps its degree, mark and fragment up to date, and works off any
// edge between two fragments, a crossing.
//
// Of the two fragments, the one whose top has the higher level lies wholly below the cycle's apex,
// so the bad parent of that top is on the cycle. The crossing is reported up to it. With degree
// k - 1 it turns good, as in a search. With degree k it has to lose that child (see seek.h).
//
// At degree 3, nodes that turned good would only make more crossings. So two leaves that are
// neighbours report up to the nearest fork, which loses the whole branch, as in straighten.h.
#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>

#include "stillwood/internal/fr/mark.h"
#include "stillwood/internal/repair/rest.h"

namespace stillwood::internal::fr::repair {

// An orphan counts the parent that it will have, so that its mark can stay.
inline Count DegreeWithParent(View v) {
  Count degree = IsTheRoot(v) ? 0 : 1;
  ForEachChild(v, [&](Neighbor) { ++degree; });
  return degree;
}

bool HasExcess(const auto& node) {
  return node->degree > K(node) || (node->degree == K(node) && !node->mark.bad());
}

// Such a node turns bad as soon as its degree allows. Any other would split its fragment.
bool TurnsBadFreely(const auto& node) {
  return node->mark.good_since == 0 && node->mark.fragment == node.id();
}

// What one more edge would cost this node.
enum class Load : std::uint8_t { kLight, kFull, kMustShed, kAboveK, kTooHigh };

Load Strain(const auto& node) {
  if (node->degree + std::uint64_t{1} < K(node)) return Load::kLight;
  if (node->degree >= K(node)) return node->degree == K(node) ? Load::kAboveK : Load::kTooHigh;
  return node->mark.bad() || TurnsBadFreely(node) ? Load::kFull : Load::kMustShed;
}

std::pair<Id, Count> FragmentOf(const auto& node) {
  return {node->mark.fragment, node->fragment_level};
}

auto FragmentOrder(const auto& node) {
  return std::tuple(node->mark.fragment != node->tree.root, node->fragment_level,
                    node->mark.fragment);
}

inline bool ReportsCrossing(Neighbor child, View v) {
  return child->crossings.any &&
         child->mark.fragment == (v->mark.bad() ? child.id() : v->mark.fragment);
}

inline Crossings CrossingsBelow(View v) {
  Crossings found;
  for (const Neighbor u : v.neighbors()) {
    if (IsChild(u, v)) {
      found.any |= !v->mark.bad() && ReportsCrossing(u, v);
      found.through_top_degree |= v->degree == 2 && u->crossings.through_top_degree;
    } else if (u.id() != v->tree.parent && JoinsFragments(u, v) &&
               FragmentOrder(u) < FragmentOrder(v)) {
      const bool are_leaves = K(v) == 3 && v->degree == 1 && u->degree == 1;
      (are_leaves ? found.through_top_degree : found.any) = true;
    }
  }
  return found;
}

inline bool ChildrenAreStuck(View v) {
  return AllChildren(v, [](Neighbor u) { return u->role == Role::kLoose; });
}

inline Count DueGoodSince(View v) {
  if (v->degree + std::uint64_t{1} < K(v)) return 0;
  if (v->mark.bad()) {
    const bool is_on_cycle =
        v.Any([=](Neighbor u) { return IsChild(u, v) && ReportsCrossing(u, v); });
    return v->degree < K(v) && is_on_cycle ? 1 : kNoCount;
  }
  const bool turns_bad = TurnsBadFreely(v) || (v->degree >= K(v) && ChildrenAreStuck(v));
  return turns_bad ? kNoCount : v->mark.good_since;
}

// Its name, and the level of its top. An orphan keeps both, since it will most likely return there.
inline std::pair<Id, Count> DueTop(View v) {
  const Neighbor parent = Parent(v);
  if (v->mark.bad() || IsTheRoot(v) || (parent && parent->mark.bad())) return {v.id(), Level(v)};
  return parent ? FragmentOf(parent) : FragmentOf(v);
}

// Excess that is on its way out is no news for the root.
inline Count DueMaxDegree(View v) {
  Count most = std::min(v->degree, v->mark.bad() ? K(v) : K(v) - 1);
  ForEachChild(v, [&](Neighbor u) { most = std::max(most, u->max_degree); });
  return most;
}

inline bool IsOutOfDate(View v) {
  return v->degree != DegreeWithParent(v) || (IsTheRoot(v) && v->tree.parent != kNoId) ||
         v->mark.good_since != DueGoodSince(v) || FragmentOf(v) != DueTop(v) ||
         v->crossings.TiedFields() != CrossingsBelow(v).TiedFields() ||
         v->max_degree != DueMaxDegree(v);
}

inline void Update(View v, Register& next) {
  const Count degree = DegreeWithParent(v);
  if (degree < v->degree) {
    LowerFloor(next, Level(v));
    if (HasExcess(v)) next.chain = ChainState::kSpent;
  }
  next.degree = degree;
  if (IsTheRoot(v)) next.tree.parent = kNoId;
  next.mark.good_since = DueGoodSince(v);
  std::tie(next.mark.fragment, next.fragment_level) = DueTop(v);
  next.crossings = CrossingsBelow(v);
  next.max_degree = DueMaxDegree(v);
}

}  // namespace stillwood::internal::fr::repair
