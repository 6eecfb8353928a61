#include "stillwood/internal/mpi/spread_events.h"

#include <utility>

#include "stillwood/internal/mpi/spread_forest.h"
#include "stillwood/io/events_file.h"

namespace stillwood::internal::mpi {

Tree SpreadEvents::Renumber(const Tree& tree) const {
  const Homes& homes = after.graph.homes();
  Tree whole = CollectTree(homes.world(), tree);
  if (aftermath) whole = aftermath->Renumber(std::move(whole));
  Tree dealt = {homes.Deal(whole.parent)};
  if (homes.world().Any(!whole.bad.empty())) dealt.bad = homes.Deal(whole.bad);
  return dealt;
}

SpreadEvents ReadSpreadEvents(const std::string& path, const SpreadFile& file) {
  const World& world = file.graph.world();
  const GraphFile whole = GatherFile(file);
  EventsFile events;
  std::optional<Aftermath> aftermath;
  if (world.leads()) {
    events = ValueOrRaise(ReadEvents(path, whole));
    // A script is never empty, so this keeps no reference to `whole`.
    aftermath = ValueOrRaise(Aftermath::Of(whole.graph, events.bursts));
  }
  events.bursts.resize(world.Max(events.bursts.size()));
  for (Burst& burst : events.bursts) burst = world.Broadcast(std::move(burst));
  return {std::move(events.bursts), DealFile(world, std::move(events.after)), std::move(aftermath)};
}

}  // namespace stillwood::internal::mpi
