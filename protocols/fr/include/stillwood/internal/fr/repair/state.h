// What a node holds at rest.
#pragma once

#include "stillwood/internal/tree/probe.h"

namespace stillwood::internal::fr {

// Why a node seeks a new parent. The greater need goes first.
STILLWOOD_ENUM(Need, kNone, kParentAtK, kParentAboveK, kOrphaned)

// Whether this node is known to have a way to the root. See seek.h.
STILLWOOD_ENUM(Query, kNone, kOpen, kConfirmed)

// kMissingChild also invites, and says that a child no longer points at it. See border.h.
STILLWOOD_ENUM(Invitation, kNone, kInviting, kMissingChild)

// An edge between two leaves is reported up a branch. kNoFork: that one ends only at the root.
STILLWOOD_ENUM(LeafEdge, kNone, kReported, kNoFork)

// Edges to other fragments, at or below this node. See marks.h.
struct Crossings {
  bool any = false;
  LeafEdge between_leaves = LeafEdge::kNone;
  STILLWOOD_FIELDS(any, between_leaves)

  friend bool operator==(const Crossings&, const Crossings&) = default;
};

struct Rest {
  // Its own identity. It keeps noise from passing for rest. Convergence does not depend on it.
  Count signature = 0;
  // The level of its fragment's top, and the level that its parent had.
  Count fragment_level = 0;
  Count parent_level = 0;
  // Nothing that the faults nearby have cut off has a lower level.
  Count floor = kNoCount;
  Probe probe = {};
  Need need = Need::kNone;
  Query query = Query::kNone;
  Crossings crossings = {};
  // It has passed excess on, and takes none back.
  bool has_shed = false;
  bool requesting = false;
  Invitation invitation = Invitation::kNone;
  bool alarm = false;
  STILLWOOD_FIELDS(signature, fragment_level, parent_level, floor, probe, need, query, crossings,
                   has_shed, requesting, invitation, alarm)
};

}  // namespace stillwood::internal::fr
