// The protocols' rules, with the world's fault wrapped around them. The prover must find each
// fault.
#pragma once

#include <cstdint>

#include "stillwood/switching.h"
#include "tests/prove/claims/moves.h"
#include "tests/prove/claims/register.h"

namespace stillwood::prove {

// Too rare for a random search to hit on.
inline constexpr std::uint32_t kRareValue = 0x89abcdef;

// MinDegree::Rules, but for the table in which a node looks up what it is given.
inline auto MinDegreeRules(Subject subject, internal::fr::Given given = {}) {
  const bool batch = subject == Subject::kBatch;
  return internal::fr::repair::AllRules(batch, /*local=*/batch, [=](Id) { return given; });
}

inline bool IsKeptStill(Fault fault, MinDegree::View v) {
  const Id parent = ParentOf(*v);
  switch (fault) {
    case Fault::kStillInTwoCycle:
      return v.Find(parent) && ParentOf(*v.Find(parent)) == v.id();
    case Fault::kStillAtOneValue:
      return parent == Id{kRareValue};
    case Fault::kGuardReadsParent:
      return parent != kNoId && IsBad(*v.Find(parent));
    default:
      return false;
  }
}

inline void Spoil(Fault fault, MinDegree::View v, Register& next) {
  if (ParentOf(*v) != Id{kRareValue}) return;
  if (fault == Fault::kActionReadsParent) next = *v.Find(ParentOf(*v));
  if (fault == Fault::kWritesBackbone) ++Backbone(next).distance;
  if (fault == Fault::kForgetsFailure) Failed(next) = false;
  if (fault == Fault::kTriesWrap && Rests(next)) {
    SetTries(next, static_cast<std::uint8_t>(Tries(next) - 1));
  }
}

// As Fire.
inline int FireMinDegree(const World& world, Node node, Register* next) {
  auto v = ViewAt<Register>(world, world.registers.data(), node);
  if (world.fault == Fault::kHiddenEdge && node + 2 >= world.node_count) {
    // The edge between the last two nodes, which comes last at both.
    v = {v.id(),
         &*v,
         {world.links[node].data(), v.degree() - 1},
         {world.registers[0].bytes.data(), sizeof(RegisterBytes)}};
  }
  if (IsKeptStill(world.fault, v)) return kNoRule;
  internal::fr::Given given = {world.caps[node], world.is_chosen[node]};
  if (world.fault == Fault::kLooserCap && given.cap == 2) given.cap = 3;
  if (world.fault == Fault::kRootIgnored) given.is_chosen = false;
  const int rule = Fire(MinDegreeRules(world.subject, given), v, next);
  if (rule != kNoRule && next != nullptr) Spoil(world.fault, v, *next);
  return rule;
}

inline int FireSwitching(const World& world, Node node, Switching::Register& next) {
  const auto v = ViewAt<Switching::Register>(world, world.registers.data(), node);
  const int rule = Fire(Switching::Rules(), v, &next);
  // It switches as soon as it asks.
  if (world.fault == Fault::kSwitchesEarly && v->request.state == SwitchState::kAsking &&
      v->parent != kNoId && v.Find(v->request.target)) {
    next.parent = v->request.target;
  }
  return rule;
}

}  // namespace stillwood::prove
