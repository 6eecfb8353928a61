// The register of the minimum-degree protocol. What a scan of neighbours reads fills the first
// cache line, what an epoch reads besides fills the next two, and the wide labels come last.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "stillwood/internal/fr/plan.h"
#include "stillwood/internal/heavy_paths.h"
#include "stillwood/internal/waves/rehang.h"
#include "stillwood/internal/waves/survey.h"
#include "stillwood/internal/waves/wave.h"
#include "stillwood/switching.h"

namespace stillwood::internal::fr {

STILLWOOD_ENUM(Phase, kSurvey, kGraft, kMark, kLabel, kSearch, kRemark, kAsk, kPermute, kEpoch,
               kCertify)

constexpr bool AwaitsNeighbors(Phase phase) {
  return phase == Phase::kSurvey || phase == Phase::kPermute || phase == Phase::kCertify;
}

// A non-tree edge whose cycle passes through some node, with `inner` below that node.
struct Bypass {
  Id inner = kNoId;
  Id outer = kNoId;
  STILLWOOD_FIELDS(inner, outer)
};

// The arguments of a phase.
struct Order {
  // In an epoch, the cap; elsewhere the tree's degree, k.
  Count degree = 0;
  // The level of an epoch, the round of a search, or the depth of the node that permute relieves.
  Count number = 0;
  // For ask and permute: the node to relieve, and how.
  Id relieved = kNoId;
  Bypass bypass = {};
  STILLWOOD_FIELDS(degree, number, relieved, bypass)
};

STILLWOOD_ENUM(GrantState, kUnclaimed, kClaimed, kGranted)

// A node's part in an epoch.
struct Role {
  // Whether it wants to lose child zones.
  bool sheds = false;
  // The least level at which it sheds a zone, although it is only at the cap; 0 for none.
  std::uint8_t relief = 0;
  GrantState grant = GrantState::kUnclaimed;
  bool pendant = false;
  STILLWOOD_FIELDS(sheds, relief, grant, pendant)
};

// Each names the zone of the last priority that passes, or no one if all do.
struct Thresholds {
  Id last_released = kNoId;
  Id last_granted = kNoId;
  STILLWOOD_FIELDS(last_released, last_granted)
};

STILLWOOD_ENUM(ChainState, kUnused, kWanted, kAsked, kSpent)

struct Mark {
  // The round of the search in which it turned good: 0 if it began so, kNoCount if it is bad.
  Count good_since = kNoCount;
  // The top of a good node's fragment.
  Id fragment = kNoId;
  // The edge that turned it good.
  Bypass bypass = {};
  ChainState chain = ChainState::kUnused;
  STILLWOOD_FIELDS(good_since, fragment, bypass, chain)

  bool bad() const { return good_since == kNoCount; }
};

// The cycle through this subtree that reaches highest.
struct Cycle {
  NcaLabel apex;
  Bypass bypass = {};
  STILLWOOD_FIELDS(apex, bypass)
};

// The summary of the phases that mark: are there edges between good nodes of two fragments, and
// does one of those close a cycle through a node of degree k?
struct Crossings {
  bool any = false;
  bool through_top_degree = false;
  STILLWOOD_FIELDS(any, through_top_degree)

  void Absorb(const Crossings& other) {
    any |= other.any;
    through_top_degree |= other.through_top_degree;
  }
};

// The summary of search and ask: the node to deal with next, which is the one that turned good
// first.
struct Finding {
  Count good_since = kNoCount;
  Id node = kNoId;
  Count depth = 0;
  Bypass bypass = {};
  bool asked = false;
  bool has_top_degree = false;
  // Whether any node at all turned good in this wave.
  bool changed = false;
  STILLWOOD_FIELDS(good_since, node, depth, bypass, asked, has_top_degree, changed)

  void Absorb(const Finding& other) {
    const bool either_changed = changed || other.changed;
    if (std::pair(other.good_since, other.node) < std::pair(good_since, node)) *this = other;
    changed = either_changed;
  }
};

struct alignas(64) Register {
  TreeAndLead::Register backbone;
  Wave<Phase> wave = {};
  Zone zone = {};
  Count degree = 0;
  Role role = {};
  // The working tree, which is the output.
  Switching::Register tree = {};
  Order order = {};
  Tally tally = {};
  Offer offer = {};
  Thresholds thresholds = {};
  // The greatest degree in this node's subtree: the paper's ℓ.
  Count max_degree = 0;
  Census census = {};
  Crossings crossings = {};
  Mark mark = {};
  Finding finding = {};
  Plan plan = {};
  NcaFields nca = {};
  Cycle cycle = {};
  STILLWOOD_FIELDS(backbone, wave, zone, degree, role, tree, order, tally, offer, thresholds,
                   max_degree, census, crossings, mark, finding, plan, nca, cycle)

  Count subtree_size() const { return tree.size; }
};

static_assert(offsetof(Register, tree.distance) < 64);

using View = stillwood::View<Register>;
using Neighbor = stillwood::Neighbor<Register>;

}  // namespace stillwood::internal::fr
