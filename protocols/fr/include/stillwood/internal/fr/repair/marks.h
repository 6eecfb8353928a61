// The marks at rest: each node keeps its degree, mark and fragment up to date, and works off any
// edge between two fragments, a crossing.
//
// Of the two fragments, the one whose top has the higher level lies wholly below the cycle's apex,
// so the bad parent of that top is on the cycle. The crossing is reported up to it. With degree
// k - 1 it turns good, as in a search. With degree k it has to lose that child (see seek.h).
//
// At degree 3, nodes that turned good would only make more crossings. So two leaves that are
// neighbours report up to the nearest fork, which loses the whole branch, as in straighten.h.
// The lower leaf reports, and the other one too if that report reaches the root.
#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>

#include "stillwood/internal/fr/paper/census.h"
#include "stillwood/internal/fr/paper/mark.h"
#include "stillwood/internal/fr/repair/rest.h"

namespace stillwood::internal::fr::repair {

// An orphan counts the parent that it will have, so that its mark can stay.
inline Count DegreeWithParent(View v) {
  return RelativeDegree(v, CountChildren(v) + (IsTreeRoot(v) ? 0 : 1));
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

Load LoadOf(const auto& node) {
  if (node->degree + std::uint64_t{1} < K(node)) return Load::kLight;
  if (node->degree >= K(node)) return node->degree == K(node) ? Load::kAboveK : Load::kTooHigh;
  return node->mark.bad() || TurnsBadFreely(node) ? Load::kFull : Load::kMustShed;
}

// Its name, and the level of its top.
std::pair<Id, Count> FragmentOf(const auto& node) {
  return {node->mark.fragment, RestOf(node).fragment_level};
}
inline void SetFragment(Register& next, std::pair<Id, Count> fragment) {
  std::tie(next.mark.fragment, EditRest(next).fragment_level) = fragment;
}

auto FragmentOrder(const auto& node) {
  const auto [top, level] = FragmentOf(node);
  return std::tuple(top != node->tree.root, level, top);
}

inline bool ReportsCrossing(Neighbor child, View v) {
  return RestOf(child).crossings.any &&
         child->mark.fragment == (v->mark.bad() ? child.id() : v->mark.fragment);
}

bool ReportsLeafEdge(const auto& node) {
  return RestOf(node).crossings.between_leaves != LeafEdge::kNone;
}
bool HasNoFork(const auto& node) {
  return RestOf(node).crossings.between_leaves == LeafEdge::kNoFork;
}

inline Crossings CrossingsBelow(View v) {
  bool any = false;
  bool between_leaves = false;
  for (const Neighbor u : v.neighbors()) {
    if (IsChild(u, v)) {
      any |= !v->mark.bad() && ReportsCrossing(u, v);
      between_leaves |= v->degree == 2 && ReportsLeafEdge(u);
    } else if (u.id() != v->tree.parent && JoinsFragments(u, v)) {
      const bool are_leaves = K(v) == 3 && v->degree == 1 && u->degree == 1;
      const bool is_lower = FragmentOrder(u) < FragmentOrder(v);
      any |= !are_leaves && is_lower;
      between_leaves |= are_leaves && (is_lower || HasNoFork(u));
    }
  }
  if (!between_leaves) return {any};
  const Neighbor parent = Parent(v);
  const bool no_fork = IsTreeRoot(v) || (parent && HasNoFork(parent));
  return {any, no_fork ? LeafEdge::kNoFork : LeafEdge::kReported};
}

inline bool ChildrenAreStuck(View v) {
  return AllChildren(v, [](Neighbor u) { return RestOf(u).probe.role == Role::kStuck; });
}

inline Count DueGoodSince(View v) {
  if (IsWithinCaps(v)) return kNoCount;
  if (v->degree + std::uint64_t{1} < K(v)) return 0;
  if (v->mark.bad()) {
    const bool is_on_cycle =
        v.Any([=](Neighbor u) { return IsChild(u, v) && ReportsCrossing(u, v); });
    return v->degree < K(v) && is_on_cycle ? 1 : kNoCount;
  }
  const bool turns_bad = TurnsBadFreely(v) || (v->degree >= K(v) && ChildrenAreStuck(v));
  return turns_bad ? kNoCount : v->mark.good_since;
}

// An orphan keeps its fragment, since it will most likely return there.
inline std::pair<Id, Count> DueTop(View v) {
  const Neighbor parent = Parent(v);
  if (v->mark.bad() || IsTreeRoot(v) || (parent && parent->mark.bad())) return {v.id(), v->level};
  return parent ? FragmentOf(parent) : FragmentOf(v);
}

// Excess that is on its way out is no news for the root, and nor is a corrupt child's value.
inline Count DueMaxDegree(View v) {
  return std::min(MaxDegree(v, std::min(v->degree, v->mark.bad() ? K(v) : K(v) - 1)), K(v));
}

inline bool IsOutOfDate(View v) {
  return v->degree != DegreeWithParent(v) || (IsTreeRoot(v) && v->tree.parent != kNoId) ||
         v->mark.good_since != DueGoodSince(v) || FragmentOf(v) != DueTop(v) ||
         RestOf(v).crossings != CrossingsBelow(v) || v->max_degree != DueMaxDegree(v);
}

[[gnu::noinline]] inline void Update(View v, Register& next) {
  const Count degree = DegreeWithParent(v);
  if (degree < v->degree) {
    LowerFloor(next, v->level);
    EditRest(next).has_shed |= HasExcess(v);
  }
  next.degree = degree;
  if (IsTreeRoot(v)) next.tree.parent = kNoId;
  next.mark.good_since = DueGoodSince(v);
  SetFragment(next, DueTop(v));
  EditRest(next).crossings = CrossingsBelow(v);
  next.max_degree = DueMaxDegree(v);
}

}  // namespace stillwood::internal::fr::repair
