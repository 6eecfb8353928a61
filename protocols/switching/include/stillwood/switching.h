// switch and permute (Blin and Fraigniaud, section 4.2): a node changes its parent while the parent
// pointers stay a spanning tree, and the verifier accepts, after every step.
//
// Each node holds both its distance and its subtree's size, and either certifies the tree. Before a
// switch, the sizes above the old and the new parent are pruned to ⊥, and so are the distances
// below the node; afterwards they grow back. The node keeps its size, and a pruned size implies
// pruned ancestors, so a new parent is never a descendant.
//
// These rules take a labelled tree for granted. Retarget (retarget.h) adds self-stabilization.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "stillwood/rules.h"
#include "stillwood/tree.h"

namespace stillwood {

// kReady is past the point of yielding. kHandingOver is after a switch that the old parent, which
// is then the target, must follow.
STILLWOOD_ENUM(SwitchState, kIdle, kAsking, kYielding, kReady, kHandingOver)

struct Switching {
  struct Request {
    SwitchState state = SwitchState::kIdle;
    Id target = kNoId;
    // Who began the permutation. Of two that need the same nodes, the lesser goes first.
    Id ticket = kNoId;
    // The switches left, this one included.
    Count switches = 0;
    STILLWOOD_FIELDS(state, target, ticket, switches)
  };

  struct Register {
    Id parent = kNoId;
    Count distance = 0;
    Count size = 1;
    Id root = kNoId;
    // The least ticket that needs this node's size pruned.
    Id demand = kNoId;
    Request request = {};
    STILLWOOD_FIELDS(parent, distance, size, root, demand, request)
  };
  using View = stillwood::View<Register>;
  using Neighbor = stillwood::Neighbor<Register>;

  static constexpr Count kPruned = kNoCount;

  static Register Clean(Id id) { return {.root = id}; }

  // Each node's register for a tree, which must be a forest.
  static std::vector<Register> Labelled(const Tree& tree);

  // What node `id` puts in its register to take `new_parent`. With more `switches` it is permute:
  // its old parent then takes it as parent, and so on upward, which drops the edge that many above
  // it. A switch to a descendant or a stranger is refused, and so ends the permutation.
  static Request Ask(Id id, Id new_parent, Count switches = 1) {
    return {SwitchState::kAsking, new_parent, id, switches};
  }

  // The verifier of the pruning lemma. If every node accepts, the parents form a spanning tree.
  static bool Accepts(View v) {
    if (v.Any([&](Neighbor u) { return u->root != v->root; })) return false;
    if (v->size != kPruned && v->size != SizeFromChildren(v)) return false;
    if (v->parent == kNoId) return v->root == v.id() && v->distance == 0;
    const Neighbor p = Parent(v);
    if (!p) return false;
    if (v->distance == kPruned) return v->size != kPruned && p->size != kPruned;
    if (v->size == kPruned && p->size != kPruned) return false;
    return p->distance == kPruned || v->distance == p->distance + 1;
  }

 private:
  using enum SwitchState;

  static Neighbor Parent(View v) { return v.Find(v->parent); }
  static Neighbor Target(View v) { return v.Find(v->request.target); }
  static bool Is(const auto& node, SwitchState state) { return node->request.state == state; }

  static bool AllChildren(View v, const auto& holds) {
    return v.All([&](Neighbor u) { return u->parent != v.id() || holds(u); });
  }
  static bool ChildrenLackDistances(View v) {
    return AllChildren(v, [](Neighbor u) { return u->distance == kPruned; });
  }

  // kPruned if a child's is.
  static Count SizeFromChildren(View v) {
    std::uint64_t size = 1;
    for (const Neighbor u : v.neighbors()) size += u->parent == v.id() ? u->size : 0;
    return static_cast<Count>(std::min<std::uint64_t>(size, kPruned));
  }

  // A request needs its node's parent and its target pruned, and they need their parents.
  static Id DueDemand(View v) {
    Id least = kNoId;
    for (const Neighbor u : v.neighbors()) {
      const bool child = u->parent == v.id();
      if (child) least = std::min(least, u->demand);
      if (!Is(u, kIdle) && !Is(u, kYielding) && (child || u->request.target == v.id())) {
        least = std::min(least, u->request.ticket);
      }
    }
    return least;
  }

  static Neighbor HandingOverTo(View v) {
    for (const Neighbor u : v.neighbors()) {
      if (Is(u, kHandingOver) && u->request.target == v.id()) return u;
    }
    return {};
  }

  // A node that meets its own demand has asked for a descendant.
  static bool IsImpossible(View v) {
    return v->parent == kNoId || !Target(v) || v->request.target == v->parent ||
           v->demand == v->request.ticket;
  }

  static bool BothParentsArePruned(View v) {
    return v->size != kPruned && Parent(v) && Parent(v)->size == kPruned && Target(v) &&
           Target(v)->size == kPruned;
  }

  static bool ParentNeedsNoDistance(View v) {
    const Neighbor p = Parent(v);
    return p && (Is(p, kReady) || p->distance == kPruned);
  }

  static constexpr auto Become(SwitchState state) {
    return [state](View, Register& next) { next.request.state = state; };
  }

  static constexpr auto RequestRules() {
    return InOrder(
        Rule(
            "TakeOver", [](View v) { return Is(v, kIdle) && HandingOverTo(v); },
            [](View v, Register& next) {
              const Neighbor u = HandingOverTo(v);
              next.request = {kAsking, u.id(), u->request.ticket, u->request.switches};
            }),
        // Until now the handover kept both paths pruned, which is what makes permute O(n).
        Rule(
            "LetGo",
            [](View v) { return Is(v, kHandingOver) && !(Target(v) && Is(Target(v), kIdle)); },
            Become(kIdle)),
        Rule(
            "Refuse",
            [](View v) {
              return (Is(v, kAsking) || Is(v, kYielding)) && IsImpossible(v) && !HandingOverTo(v);
            },
            Become(kIdle)),
        Rule(
            "Yield", [](View v) { return Is(v, kAsking) && v->demand < v->request.ticket; },
            Become(kYielding)),
        Rule(
            "Resume", [](View v) { return Is(v, kYielding) && v->demand > v->request.ticket; },
            Become(kAsking)),
        Rule(
            "Commit",
            [](View v) {
              return Is(v, kAsking) && v->demand == kNoId && BothParentsArePruned(v) &&
                     !HandingOverTo(v);
            },
            Become(kReady)),
        // Only corruption commits a node too early.
        Rule(
            "Recant", [](View v) { return Is(v, kReady) && !BothParentsArePruned(v); },
            Become(kAsking)),
        Rule(
            "Switch", [](View v) { return Is(v, kReady) && ChildrenLackDistances(v); },
            [](View v, Register& next) {
              next.distance = Target(v)->distance + 1;
              std::swap(next.parent, next.request.target);
              next.request.state = next.request.switches > 1 ? kHandingOver : kIdle;
              next.request.switches = std::max(next.request.switches, Count{1}) - 1;
            }));
  }

  static constexpr auto LabelRules() {
    return InOrder(
        Rule(
            "PruneSize",
            [](View v) {
              return v->demand != kNoId && v->size != kPruned && !Is(v, kReady) &&
                     (!Parent(v) || Parent(v)->size == kPruned) &&
                     AllChildren(v, [](Neighbor u) { return u->distance != kPruned; });
            },
            [](View, Register& next) { next.size = kPruned; }),
        Rule(
            "RestoreSize",
            [](View v) {
              return v->size == kPruned && v->demand == kNoId && SizeFromChildren(v) != kPruned;
            },
            [](View v, Register& next) { next.size = SizeFromChildren(v); }),
        // Pruned distances sink through a subtree as a band, with true ones above and stale below.
        Rule(
            "PruneDistance",
            [](View v) { return v->distance != kPruned && ParentNeedsNoDistance(v); },
            [](View, Register& next) { next.distance = kPruned; }),
        Rule(
            "RestoreDistance",
            [](View v) {
              return v->distance == kPruned && !ParentNeedsNoDistance(v) &&
                     ChildrenLackDistances(v);
            },
            [](View v, Register& next) { next.distance = Parent(v)->distance + 1; }));
  }

 public:
  static constexpr auto Rules() {
    return When([](View v) { return Accepts(v); },
                Rule(
                    "Demand", [](View v) { return v->demand != DueDemand(v); },
                    [](View v, Register& next) { next.demand = DueDemand(v); }),
                RequestRules(), LabelRules());
  }
};

}  // namespace stillwood
