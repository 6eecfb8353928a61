// A script of events for a graph that is spread over the ranks. Rank 0 holds the whole graph to
// check it, and the graph that it leaves.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cluster/src/files/distributed_file.h"
#include "graph/src/graph_after_events.h"

namespace stillwood::internal::mpi {

struct DistributedEvents {
  // On all ranks.
  std::vector<Burst> bursts;
  // The graph that they leave. Its notes are those on the script.
  DistributedFile after;
  // These two are on rank 0. The names are of the nodes that the script introduces.
  std::optional<GraphAfterEvents> after_events;
  std::vector<std::string> new_names;

  // What GraphAfterEvents::Renumber does, for a tree by home.
  Tree Renumber(const Tree& tree) const;
};

// Raises the errors of ReadEvents.
DistributedEvents ReadDistributedEvents(const std::string& path, const DistributedFile& file);

}  // namespace stillwood::internal::mpi
