// A chain of swaps, of any depth and branching, with no stack: each node holds its own link.
//
// Ask names a node and its bypass, and an end of that edge that was bad is then wanted as well.
// Such an end turned good in an earlier round, so always dealing with the earliest open node is a
// postorder. Permute then swaps the bypass for the edge from the node towards the bypass's inner
// end. Earlier swaps of the chain stay inside a fragment, so that end is still below the node.
#pragma once

#include <algorithm>

#include "stillwood/internal/fr/register.h"
#include "stillwood/internal/fr/search.h"
#include "stillwood/internal/waves/switch_in_wave.h"

namespace stillwood::internal::fr {

inline bool IsOpenLink(View v) {
  return v->chain == ChainState::kWanted || v->chain == ChainState::kAsked;
}

inline void EnterChain(View v, Register& next) {
  if (!IsLeader(v)) next.finding = v.Find(v->backbone.parent)->finding;
  const Bypass& bypass = v->finding.bypass;
  const bool asking = v->wave.phase == Phase::kAsk;
  if (v.id() == v->finding.node) {
    next.chain = std::max(v->chain, asking ? ChainState::kAsked : ChainState::kSpent);
  } else if (asking && (v.id() == bypass.inner || v.id() == bypass.outer) &&
             v->mark.good_since != 0) {
    next.chain = std::max(v->chain, ChainState::kWanted);
  }
}

constexpr auto AskRules() {
  return Report<&Register::finding>(
      [](View) { return true; }, [](View v) { return IsOpenLink(v) ? AsFinding(v) : Finding{}; });
}

// The inner end reports after its own switch. By then the root's size is pruned, and it grows back
// only after the last switch.
inline bool PermuteIsOver(View v) {
  if (IsRoot(v)) return v->tree.size != Switching::kPruned;
  return v.id() != v->finding.bypass.inner ||
         (At(Stage::kFinished, v) && v->tree.request.state == SwitchState::kIdle);
}

constexpr auto PermuteRules() {
  return InOrder(
      SwitchingInWave<Register>(Rule(
          "Begin",
          [](View v) { return v.id() == v->finding.bypass.inner && !At(Stage::kFinished, v); },
          [](View v, Register& next) {
            const Count switches = v->tree.distance - v->finding.depth;
            next.tree.request = Switching::Ask(v.id(), v->finding.bypass.outer, switches);
            next.wave.stage = Stage::kFinished;
          })),
      Report([](View v) { return PermuteIsOver(v); }));
}

}  // namespace stillwood::internal::fr
