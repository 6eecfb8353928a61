// How a wave learns that work has ended, if that work can spread to nodes that have reported
// (Dijkstra and Scholten). Such a node is engaged by the one that gave it work, its sponsor, and
// the sponsor neither reports nor disengages until it has. So the wave waits for all work that an
// awaited node began.
//
// A node waits only for nodes of greater depth, so corrupt sponsors cannot wait in a ring.
#pragma once

#include "stillwood/internal/waves/wave.h"

namespace stillwood::internal {

struct Sponsor {
  Id id = kNoId;
  // The length of the line of sponsors above it, or 0 if it is not engaged.
  Count depth = 0;
  STILLWOOD_FIELDS(id, depth)
};

// For a phase whose `State` has the member `sponsor`.
template <class State>
struct Diffusion {
  static const Sponsor& Of(const auto& node) { return node->state.template get<State>().sponsor; }
  static bool IsEngaged(const auto& node) { return Of(node).depth != 0; }

  // Whether the wave still waits for this node.
  static bool IsAwaited(auto v) { return !v->wave.reported || IsEngaged(v); }

  static void Engage(auto v, auto& next, auto by) {
    if (!IsAwaited(v)) next.state.template edit<State>().sponsor = {by.id(), Of(by).depth + 1};
  }

  // The phase's last rules. `is_done(v)` says that a node is not waiting to do more. `summary`
  // is as for Report.
  static constexpr auto ReportRules(auto is_done, auto... summary) {
    const auto is_still = [=](auto v) {
      return is_done(v) &&
             !v.Any([=](auto u) { return Of(u).id == v.id() && Of(u).depth > Of(v).depth; });
    };
    return InOrder(
        Rule(
            "Disengage", [=](auto v) { return IsEngaged(v) && is_still(v); },
            [](auto, auto& next) { next.state.template edit<State>().sponsor.depth = 0; })
            .WakesOnly([](auto v) { return Of(v).id; }),
        Report([=](auto v) { return !IsEngaged(v) && is_still(v); }, summary...));
  }
};

}  // namespace stillwood::internal
