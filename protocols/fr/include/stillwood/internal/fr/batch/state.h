// What a node holds in each of the phases that `batch` adds.
#pragma once

#include <cstdint>

#include "stillwood/internal/fr/batch/threshold.h"
#include "stillwood/internal/tree/probe.h"
#include "stillwood/internal/waves/diffusion.h"
#include "stillwood/nca_label.h"

namespace stillwood::internal::fr {

STILLWOOD_ENUM(GrowthRole, kAttached, kLoose, kInviting)

struct Growth {
  Threshold invited = {};
  Sponsor sponsor = {};
  GrowthRole role = GrowthRole::kAttached;
  // Its degree in the graph, up to 255.
  std::uint8_t links = 0;
  // In shorten: how often it may still move, and whether it has taken a new parent.
  std::uint8_t tries = 0;
  bool has_hopped = false;
  STILLWOOD_FIELDS(invited, sponsor, role, links, tries, has_hopped)
};

struct Shed {
  // In place of a budget's logarithm: probes have no limit, and no owner gains height.
  static constexpr std::uint8_t kDirect = 0;

  Sponsor sponsor = {};
  // How many nodes the probes for one unit of excess may still cover.
  Count budget = 0;
  // An owner that is kReleasing keeps in `offer` the worst one that it has accepted.
  Probe probe = {};
  // The degree that no node of the swap may exceed.
  Count limit = 0;
  // How many swaps it would take to make room here, as far as is known; none once it has given up.
  Count height = 0;
  // The logarithm of the budget at the start of the wave.
  std::uint8_t budget_bits = 0;
  // An owner asks one child in 2^sample_bits.
  std::uint8_t sample_bits = 0;
  // A top has seen every edge out of its subtree, and takes part in no further round.
  bool complete = false;
  // Whether one swap may lift both of its ends above the cap.
  bool may_branch = false;
  STILLWOOD_FIELDS(sponsor, budget, probe, limit, height, budget_bits, sample_bits, complete,
                   may_branch)
};

// The cycle of an edge between good nodes, with the greater height of its ends.
struct Cycle {
  Count height = kNoCount;
  Ancestor apex = {};
  STILLWOOD_FIELDS(height, apex)

  bool exists() const { return height != kNoCount; }
};

// How the nodes stood when they reported.
struct Outcome {
  // Some node has reached the last wave's limit, so this one may have got further.
  bool unfinished = false;
  // Some node above the cap is good; some is bad; and some of degree k is.
  bool relievable = false;
  bool bad_above_cap = false;
  bool bad_at_k = false;
  STILLWOOD_FIELDS(unfinished, relievable, bad_above_cap, bad_at_k)

  void Absorb(const Outcome& other) {
    unfinished |= other.unfinished;
    relievable |= other.relievable;
    bad_above_cap |= other.bad_above_cap;
    bad_at_k |= other.bad_at_k;
  }
};

struct Flood {
  NcaLabel label = {};
  Sponsor sponsor = {};
  // Of the cycles that have an end in this subtree. Without one, its apex is this node.
  Cycle highest = {};
  Outcome outcome = {};
  // The waves so far.
  std::uint8_t round = 0;
  // Whether an edge counts if both of its ends lack room.
  bool may_branch = false;
  STILLWOOD_FIELDS(label, sponsor, highest, outcome, round, may_branch)
};

struct Straightening {
  // The neighbour that a leaf invites, and one of a node's children.
  Id guest = kNoId;
  Id child = kNoId;
  Sponsor sponsor = {};
  std::uint8_t tries = 0;
  STILLWOOD_FIELDS(guest, child, sponsor, tries)
};

// How many probes, or hops, a node takes part in during one wave.
inline constexpr std::uint8_t kTriesInAWave = 255;

}  // namespace stillwood::internal::fr
