// Dijkstra's K-state token ring (1974), with K = n. The least node is the distinguished one. From
// any state it comes to have exactly one token, which then goes round for ever.
//
// It shows constants that come from the graph. The `token-ring` of the commands is k_state_ring.h.
#pragma once

#include <array>
#include <vector>

#include "stillwood/rules.h"

namespace stillwood {

struct TokenRing {
  struct Register {
    Count state = 0;
    STILLWOOD_FIELDS(state)
  };
  using View = stillwood::View<Register>;

  static constexpr bool kFallsSilent = false;
  static constexpr std::array kShownToken = {"Advance", "Copy"};

  // Each node's constant is the neighbour before it.
  std::vector<Id> before;

  static absl::StatusOr<TokenRing> For(const Graph& graph) {
    TokenRing ring = {std::vector<Id>(graph.node_count(), kNoId)};
    Node length = 0;
    for (Node v = 0; v < graph.node_count() && graph.degree(v) == 2; ++length) {
      const Node next = graph.neighbors(v)[IdOf(graph.neighbors(v)[0]) == ring.before[v] ? 1 : 0];
      ring.before[next] = IdOf(v);
      v = next == 0 ? kNoNode : next;
    }
    if (length == graph.node_count()) return ring;
    return absl::InvalidArgumentError("the token ring runs only on a ring");
  }

  static Register Clean(Id /*id*/) { return {}; }

  static bool IsFirst(View v) { return v.id() == IdOf(0); }
  Count Before(View v) const { return v.Find(before[NodeOf(v.id())])->state; }
  bool HasToken(View v) const { return IsFirst(v) == (v->state == Before(v)); }
  Count Successor(Count state) const { return state < before.size() - 1 ? state + 1 : 0; }

  bool Legal(const auto& network) const {
    Node tokens = 0;
    for (Node v = 0; v < network.node_count(); ++v) tokens += HasToken(network.view(v)) ? 1 : 0;
    return tokens == 1;
  }

  auto Rules() const {
    return InOrder(Rule(
                       "Advance", [this](View v) { return IsFirst(v) && HasToken(v); },
                       [this](View v, Register& next) { next.state = Successor(v->state); }),
                   Rule(
                       "Copy", [this](View v) { return HasToken(v); },
                       [this](View v, Register& next) { next.state = Before(v); }));
  }
};

}  // namespace stillwood
