#include "workbench/src/start_changes.h"

#include <algorithm>
#include <span>

#include "runtime/src/registers/item_domain.h"
#include "stillwood/corrupt.h"

namespace stillwood::internal {
namespace {

// Half of the time, one next to `last`: what a change has begun, a neighbour can often carry on.
Node NodeToChange(const Layout& layout, Node last, Random& random) {
  const std::span<const Link> links = layout.links(layout.slot_of(last));
  if (links.empty() || random.OneIn(2)) return random.Below(layout.node_count());
  return NodeOf(links[random.Below(static_cast<std::uint32_t>(links.size()))].id);
}

// Each node takes the next one's register, so a pattern keeps its order and loses one part.
void SlideRegisters(std::span<const Node> path, Machine& machine) {
  for (std::size_t i = 0; i + 1 < path.size(); ++i) {
    const Slot slot = machine.layout().slot_of(path[i]);
    const std::byte* const next = machine.register_at(machine.layout().slot_of(path[i + 1]));
    if (OutsideDomain(machine, slot, next)) continue;
    // Field by field, since two nodes with the same coins would toss alike for ever.
    for (const Field& field : machine.schema().fields) {
      std::copy_n(next + field.offset, field.size, machine.register_at(slot) + field.offset);
    }
  }
}

}  // namespace

std::vector<Node> RandomPath(const Layout& layout, Random& random) {
  constexpr Node kLongest = 64;
  std::vector<Node> path = {random.Below(layout.node_count())};
  for (Node left = 1 + random.Below(std::min(layout.node_count(), kLongest)); left > 0; --left) {
    std::vector<Node> onward;
    for (const Link link : layout.links(layout.slot_of(path.back()))) {
      if (std::ranges::count(path, NodeOf(link.id)) == 0) onward.push_back(NodeOf(link.id));
    }
    if (onward.empty()) break;
    path.push_back(onward[random.Below(static_cast<std::uint32_t>(onward.size()))]);
  }
  return path;
}

void ChangeStart(AnyNetwork& network, Node& last_changed, Random& random) {
  Machine& machine = MachineOf(network);
  if (random.OneIn(4)) return SlideRegisters(RandomPath(machine.layout(), random), machine);
  last_changed = NodeToChange(machine.layout(), last_changed, random);
  (random.OneIn(3) ? Scramble : Nudge)(network, last_changed, random);
}

}  // namespace stillwood::internal
