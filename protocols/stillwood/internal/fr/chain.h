// A chain of swaps, of any depth and branching, with no stack: each node holds its own link.
//
// Ask names a node and its bypass, and an end of that edge that was bad is then wanted as well.
// Such an end turned good in an earlier round, so always dealing with the earliest open node is a
// postorder. Permute then swaps the bypass for the edge from the node towards the bypass's inner
// end. Earlier swaps of the chain stay inside a fragment, so that end is still below the node.
#pragma once

#include "stillwood/internal/fr/register.h"
#include "stillwood/internal/fr/search.h"
#include "stillwood/internal/waves/switch_in_wave.h"

namespace stillwood::internal::fr {

inline bool IsOpen(View v) {
  return v->mark.chain == ChainState::kWanted || v->mark.chain == ChainState::kAsked;
}

inline bool IsNewlyWanted(View v) {
  const Bypass& bypass = v->order.bypass;
  return (v.id() == bypass.inner || v.id() == bypass.outer) && v->mark.good_since != 0 &&
         v->mark.chain == ChainState::kUnused;
}

constexpr auto AdvanceChain(std::string_view name, ChainState state, auto applies) {
  return Rule(
             name, [=](View v) { return applies(v) && v->mark.chain < state; },
             [=](View, Register& next) { next.mark.chain = state; })
      .WakesOnly(kNoOne);
}

inline constexpr auto kIsRelieved = [](View v) { return v.id() == v->order.relieved; };

constexpr auto AskRules() {
  return InOrder(
      AdvanceChain("Asked", ChainState::kAsked, kIsRelieved),
      AdvanceChain("Wanted", ChainState::kWanted, [](View v) { return IsNewlyWanted(v); }),
      Report<&Register::finding>([](View) { return true; },
                                 [](View v) { return IsOpen(v) ? AsFinding(v) : Finding{}; }));
}

// The inner end reports after its own switch. By then the root's size is pruned, and it grows back
// only after the last switch.
inline bool PermuteIsOver(View v) {
  if (IsLeader(v)) return v->tree.size != Switching::kPruned;
  return v.id() != v->order.bypass.inner ||
         (At(Stage::kFinished, v) && v->tree.request.state == SwitchState::kIdle);
}

constexpr auto PermuteRules() {
  return InOrder(
      AdvanceChain("Spent", ChainState::kSpent, kIsRelieved),
      SwitchingInWave<Register>(Rule(
          "Begin",
          [](View v) { return v.id() == v->order.bypass.inner && !At(Stage::kFinished, v); },
          [](View v, Register& next) {
            const Count switches = v->tree.distance - v->order.number;
            next.tree.request = Switching::Ask(v.id(), v->order.bypass.outer, switches);
            next.wave.stage = Stage::kFinished;
          })),
      Report([](View v) { return PermuteIsOver(v); }));
}

}  // namespace stillwood::internal::fr
