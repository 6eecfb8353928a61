// A chain of swaps, of any depth and branching, with no stack: each node holds its own link.
//
// Ask names a node and its bypass, and an end of that edge that was bad is then wanted as well.
// Such an end turned good in an earlier round, so always dealing with the earliest open node is a
// postorder. Permute then swaps the bypass for the edge from the node towards the bypass's inner
// end. Earlier swaps of the chain stay inside a fragment, so that end is still below the node.
#pragma once

#include <algorithm>

#include "stillwood/internal/fr/register.h"
#include "stillwood/internal/switching/in_wave.h"

namespace stillwood::internal::fr {

inline void EnterChain(View v, Register& next, Chain chain) {
  const NextLink& link = next.state.set(chain).link;
  const bool asking = v->wave.phase == Phase::kAsk;
  if (v.id() == link.node) {
    next.link = std::max(v->link, asking ? LinkState::kAsked : LinkState::kSpent);
  } else if (asking && (v.id() == link.bypass.inner || v.id() == link.bypass.outer) &&
             v->mark.good_since != 0) {
    next.link = std::max(v->link, LinkState::kWanted);
  }
}

inline NextLink OwnLink(View v) {
  if (v->link != LinkState::kWanted && v->link != LinkState::kAsked) return {};
  return {.good_since = v->mark.good_since,
          .node = v.id(),
          .depth = v->tree.distance,
          .bypass = v->bypass,
          .asked = v->link == LinkState::kAsked,
          .has_degree_k = v->degree == K(v)};
}

constexpr auto AskRules() {
  return Report([](View) { return true; }, &Chain::link, [](View v) { return OwnLink(v); });
}

inline bool IsInnerEnd(View v) { return v.id() == In<Chain>(v).link.bypass.inner; }

// After its own switch the inner end lies above each later one, and holds a demand until the last.
inline bool PermuteIsOver(View v) {
  return !IsInnerEnd(v) || (v->tree.request.state == SwitchState::kIdle && v->tree.demand == kNoId);
}

constexpr auto PermuteRules() {
  const auto begin = Rule(
      "Begin", [](View v) { return IsInnerEnd(v) && !At(Stage::kFinished, v); },
      [](View v, Register& next) {
        const NextLink& link = In<Chain>(v).link;
        next.tree.request =
            Switching::Ask(v.id(), link.bypass.outer, v->tree.distance - link.depth);
        next.wave.stage = Stage::kFinished;
      });
  return SwitchingInWave<Register>(begin, Report([](View v) { return PermuteIsOver(v); }));
}

}  // namespace stillwood::internal::fr
