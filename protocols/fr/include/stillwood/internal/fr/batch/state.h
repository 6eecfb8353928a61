// What a node holds in each of the phases that `batch` adds.
#pragma once

#include <cstdint>

#include "stillwood/internal/fr/batch/threshold.h"
#include "stillwood/internal/tree/probe.h"
#include "stillwood/internal/waves/diffusion.h"

namespace stillwood::internal::fr {

STILLWOOD_ENUM(GrowthRole, kAttached, kLoose, kInviting)

struct Growth {
  Threshold invited = {};
  Sponsor sponsor = {};
  GrowthRole role = GrowthRole::kAttached;
  // Its degree in the graph, up to 255.
  std::uint8_t links = 0;
  STILLWOOD_FIELDS(invited, sponsor, role, links)
};

struct Shed {
  Sponsor sponsor = {};
  // How many nodes a probe may cover: at the start of the wave, and for the excess that is here.
  Count wave_budget = 0;
  Count budget = 0;
  // An owner that is kReleasing keeps in `offer` the worst one that it has accepted.
  Probe probe = {};
  // The degree that no node of the swap may exceed.
  Count limit = 0;
  // How many swaps it would take to make room here, as far as is known; none once it has given up.
  Count height = 0;
  STILLWOOD_FIELDS(sponsor, wave_budget, budget, probe, limit, height)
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
inline constexpr std::uint8_t kTriesInAWave = 64;

}  // namespace stillwood::internal::fr
