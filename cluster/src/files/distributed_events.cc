#include "cluster/src/files/distributed_events.h"

#include <utility>

#include "cluster/src/graph/distributed_forest.h"
#include "io/src/events_script.h"

namespace stillwood::internal::mpi {

Tree DistributedEvents::Renumber(const Tree& tree) const {
  const Distribution& distribution = after.graph.distribution();
  Tree whole = GatherTree(distribution.world(), tree);
  if (after_events) whole = after_events->Renumber(std::move(whole));
  return ScatterTree(distribution, whole);
}

DistributedEvents ReadDistributedEvents(const std::string& path, const DistributedFile& file) {
  const World& world = file.graph.world();
  const GraphFile whole = GatherFile(file);
  EventsScript events;
  std::optional<GraphAfterEvents> after_events;
  if (world.is_root()) {
    events = ValueOrRaise(ReadEventsScript(path, whole));
    // A script is never empty, so this keeps no reference to `whole`.
    after_events = ValueOrRaise(GraphAfterEvents::Of(whole.graph, events.bursts));
  }
  events.bursts.resize(world.Max(events.bursts.size()));
  for (Burst& burst : events.bursts) burst = world.Broadcast(std::move(burst));
  return {std::move(events.bursts), ScatterFile(world, std::move(events.after)),
          std::move(after_events), std::move(events.new_names)};
}

}  // namespace stillwood::internal::mpi
