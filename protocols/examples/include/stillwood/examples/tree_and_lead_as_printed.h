// tree&lead with the four rules as Blin and Fraigniaud print them (section 4.1). Do not build on
// it: it livelocks when neighbours move together. tree_and_lead.h has the mended rules.
//
// A childless node with a false root restarts while its neighbour adopts that root. Then the
// neighbour is the childless node with the false root, and so on for ever.
#pragma once

#include <cstdint>

#include "stillwood/rules.h"
#include "stillwood/tree_and_lead.h"

namespace stillwood {

struct TreeAndLeadAsPrinted {
  // Shared, so that one start serves both. These rules have no use for `sealed`.
  using Register = TreeAndLead::Register;
  using View = TreeAndLead::View;
  using Neighbor = TreeAndLead::Neighbor;

  // Distances count modulo this, as in a register of O(log n) bits; it must be above n. The false
  // root's distance grows with each step of the livelock, so this sets the length of the cycle.
  std::uint64_t distance_modulus = std::uint64_t{1} << 32;

  static Register Clean(Id id) { return TreeAndLead::Clean(id); }

  static bool Accepts(View v) { return TreeAndLead::Accepts(v); }

  static bool HasChildren(View v) {
    return v.Any([&](Neighbor u) { return u->parent == v.id(); });
  }

  auto Rules() const {
    const auto below = [modulus = distance_modulus](Neighbor parent) {
      return static_cast<Count>((parent->distance + std::uint64_t{1}) % modulus);
    };
    const auto in_error = [=](View v) {
      const Neighbor p = v.Find(v->parent);
      const bool is_node = p && v->root < v.id() &&
                           (v->root == p->root ? v->distance == below(p) : v->root > p->root);
      return !TreeAndLead::IsRoot(v) && !is_node;
    };
    // Of the neighbours with the least root, the one with the least identity.
    const auto best = [](View v) {
      Neighbor least;
      for (const Neighbor u : v.neighbors()) {
        if (!least || u->root < least->root) least = u;
      }
      return least;
    };
    return InOrder(
        Rule(
            "Error",
            [=](View v) {
              return HasChildren(v) && in_error(v) && !(v->parent == kNoId && v->frozen);
            },
            [](View, Register& next) {
              next.parent = kNoId;
              next.frozen = true;
            }),
        Rule(
            "Start", [=](View v) { return !HasChildren(v) && (in_error(v) || v->frozen); },
            [](View v, Register& next) { next = Clean(v.id()); }),
        Rule(
            "Freeze",
            [=](View v) { return !in_error(v) && !v->frozen && TreeAndLead::HasFrozenParent(v); },
            [](View, Register& next) { next.frozen = true; }),
        Rule(
            "Forest",
            [=](View v) { return !in_error(v) && !v->frozen && TreeAndLead::SeesBetterRoot(v); },
            [=](View v, Register& next) {
              const Neighbor parent = best(v);
              next = {.root = parent->root, .parent = parent.id(), .distance = below(parent)};
            }));
  }
};

}  // namespace stillwood
