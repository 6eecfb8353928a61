// A script of events for a graph that is spread over the ranks. Rank 0 holds the whole graph to
// check it, and the graph that it leaves.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "stillwood/internal/aftermath.h"
#include "stillwood/internal/mpi/spread_file.h"

namespace stillwood::internal::mpi {

struct SpreadEvents {
  // On all ranks.
  std::vector<Burst> bursts;
  // The graph that they leave. Its notes are those on the script.
  SpreadFile after;
  // On rank 0.
  std::optional<Aftermath> aftermath;

  // What Aftermath::Renumber does, from the homes of the network to those of `after`.
  Tree Renumber(const Tree& tree) const;
};

// Raises the errors of ReadEvents.
SpreadEvents ReadSpreadEvents(const std::string& path, const SpreadFile& file);

}  // namespace stillwood::internal::mpi
