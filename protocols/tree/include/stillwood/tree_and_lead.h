// tree&lead (Blin and Fraigniaud, section 4.1): elects the least identity and spans its component
// with a tree, in O(n) rounds. It is silent on every spanning tree rooted there.
//
// A node in error cuts itself off and freezes its subtree; once all of that is frozen, it restarts
// from the top; and trees merge into the one with the least root.
#pragma once

#include <utility>

#include "stillwood/rules.h"

namespace stillwood {
namespace internal {

// The rules for any order of the identities, which `Key` gives. It must be one to one.
template <auto Key>
struct TreeAndLeadBy {
  struct Register {
    Id root = kNoId;
    Id parent = kNoId;
    Count distance = 0;
    bool frozen = false;
    // Of a frozen node: its whole subtree is frozen, and so can grow no more.
    bool sealed = false;
    STILLWOOD_FIELDS(root, parent, distance, frozen, sealed)
  };
  using View = stillwood::View<Register>;
  using Neighbor = stillwood::Neighbor<Register>;

  static Register Clean(Id id) { return {.root = id}; }

  static bool IsRoot(View v) { return v->root == v.id() && v->parent == kNoId && v->distance == 0; }

  static bool IsNode(View v) {
    const Neighbor p = v.Find(v->parent);
    return p && Key(v->root) < Key(v.id()) &&
           (v->root == p->root ? v->distance == p->distance + 1 : Key(v->root) > Key(p->root));
  }

  static bool InError(View v) { return !IsRoot(v) && !IsNode(v); }

  // The local verifier. If every node accepts, each component has one tree, rooted at its least id.
  static bool Accepts(View v) {
    return !InError(v) && !v->frozen && v.All([&](Neighbor u) { return u->root == v->root; });
  }

  static bool ChildrenAreSealed(View v) {
    return v.All([&](Neighbor u) { return u->parent != v.id() || (u->frozen && u->sealed); });
  }

  static bool HasFrozenParent(View v) {
    const Neighbor p = v.Find(v->parent);
    return p && p->frozen;
  }

  static bool SeesBetterRoot(View v) {
    return v.Any([&](Neighbor u) { return Key(u->root) < Key(v->root); }) &&
           v.All([](Neighbor u) { return !u->frozen; });
  }

  // The neighbour with the least root; of those, the nearest to it, which keeps the tree shallow.
  static Neighbor Best(View v) {
    Neighbor best;
    for (const Neighbor u : v.neighbors()) {
      if (!best ||
          std::pair(Key(u->root), u->distance) < std::pair(Key(best->root), best->distance))
        best = u;
    }
    return best;
  }

  // A rule's guard also holds that no rule above it is enabled.
  static constexpr auto Rules() {
    return InOrder(
        // No node restarts while its false root can still spread. Were leaves to restart at once,
        // as printed, that root could come round to them again and again.
        Rule(
            "Start", [](View v) { return v->frozen && v->sealed && !HasFrozenParent(v); },
            [](View v, Register& next) { next = Clean(v.id()); }),
        Rule(
            "Error", [](View v) { return InError(v) && !(v->parent == kNoId && v->frozen); },
            [](View, Register& next) {
              next.parent = kNoId;
              next.frozen = true;
              next.sealed = false;
            }),
        // A frozen parent freezes its subtree, so that no node rejoins its own descendants.
        Rule(
            "Freeze", [](View v) { return !v->frozen && HasFrozenParent(v); },
            [](View, Register& next) {
              next.frozen = true;
              next.sealed = false;
            }),
        Rule(
            "Seal", [](View v) { return v->frozen && !v->sealed && ChildrenAreSealed(v); },
            [](View, Register& next) { next.sealed = true; })
            .WakesOnly([](View v) { return v->parent; }),
        Rule(
            "Forest", [](View v) { return !v->frozen && SeesBetterRoot(v); },
            [](View v, Register& next) {
              const Neighbor best = Best(v);
              next = {.root = best->root, .parent = best.id(), .distance = best->distance + 1};
            })
            .Wakes([](View v, Neighbor u) { return Key(u->root) > Key(v->root); }));
  }
};

constexpr Id Itself(Id id) { return id; }

}  // namespace internal

struct TreeAndLead : internal::TreeAndLeadBy<internal::Itself> {};

}  // namespace stillwood
