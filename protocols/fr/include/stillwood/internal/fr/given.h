// What a node is given: its own cap, and whether it is the chosen root. The first of all rules
// copies that into the register, where the other rules and the neighbours read it.
//
// With caps, the rules work on each node's degree less its cap, and stop lowering degrees once no
// node is above its cap. A chosen root takes the place of the least identity.
#pragma once

#include <algorithm>
#include <cstdint>

#include "stillwood/internal/fr/register.h"

namespace stillwood::internal::fr {

struct Given {
  // The cap of every node is 0 if the network has no caps.
  static constexpr std::uint16_t kUnlimited = 0xffff;

  std::uint16_t cap = 0;
  bool is_chosen = false;
};

// `given_to(id)` is asked only about the node's own identity.
constexpr auto GivenRule(auto given_to) {
  return Rule(
      "Configure",
      [=](View v) {
        const Given given = given_to(v.id());
        return v->given_cap != given.cap || v->is_chosen != given.is_chosen;
      },
      [=](View v, Register& next) {
        const Given given = given_to(v.id());
        next.given_cap = given.cap;
        next.is_chosen = given.is_chosen;
      });
}

// The leader aims for no lower degree, since 2 would ask for a Hamiltonian path.
inline constexpr Count kLeastCap = 3;

// The degree that this many tree edges count as. With caps, a node at its own cap counts as one
// at kLeastCap, and a node far below it as 0.
Count RelativeDegree(const auto& node, Count edges) {
  if (node->given_cap == 0) return edges;
  if (node->given_cap == Given::kUnlimited) return 0;
  return std::max<Count>(edges + kLeastCap, node->given_cap) - node->given_cap;
}
inline Count DueDegree(View v) { return RelativeDegree(v, TreeDegree(v)); }

// How many more edges it can take within the leader's cap.
inline Count Room(View v) {
  const std::uint64_t own_cap = v->given_cap == 0 ? kLeastCap : v->given_cap;
  const std::uint64_t taken = std::uint64_t{TreeDegree(v)} + kLeastCap;
  if (own_cap == Given::kUnlimited) return v.degree();
  return static_cast<Count>(std::max(Cap(v) + own_cap, taken) - taken);
}

// Whether the leader has found every node within its own cap. Marks then have nothing to prove.
inline bool IsWithinCaps(View v) { return v->given_cap != 0 && K(v) <= kLeastCap; }

// A node's claim to be the root. The least is the best, in the same order as Id's own.
using RootClaim = std::uint64_t;
constexpr RootClaim ClaimOf(Id id, bool is_chosen) {
  return RootClaim{!is_chosen} << 33 | Doubled(id);
}
RootClaim OwnClaim(const auto& node) { return ClaimOf(node.id(), node->is_chosen); }
RootClaim RootOf(const auto& node) { return ClaimOf(node->tree.root, node->root_is_chosen); }
bool IsTreeRoot(const auto& node) { return RootOf(node) == OwnClaim(node); }

inline void SetRoot(Register& next, Id root, bool is_chosen) {
  next.tree.root = root;
  next.root_is_chosen = is_chosen;
}

}  // namespace stillwood::internal::fr
