#include "runtime/src/registers/rewire.h"

#include <cstring>
#include <vector>

namespace stillwood::internal {

Graph GraphOf(const Machine& machine) {
  const Layout& layout = machine.layout();
  std::vector<Edge> edges;
  for (Slot slot = 0; slot < layout.node_count(); ++slot) {
    for (const Link link : layout.links(slot)) {
      if (slot < link.slot) edges.push_back({layout.node_at(slot), NodeOf(link.id)});
    }
  }
  return *Graph::FromEdges(layout.node_count(), edges);
}

std::unique_ptr<Machine> CopyOf(const Machine& machine, Layout layout) {
  std::unique_ptr<Machine> copy = machine.On(std::move(layout));
  for (Slot slot = 0; slot < machine.layout().node_count(); ++slot) {
    const Node v = machine.layout().node_at(slot);
    std::memcpy(copy->register_at(copy->layout().slot_of(v)), machine.register_at(slot),
                machine.schema().register_size);
  }
  return copy;
}

}  // namespace stillwood::internal
