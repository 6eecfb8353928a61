#include "catalog/src/repair_watch.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/forest.h"
#include "runtime/src/trial/run_trial.h"

namespace stillwood::internal {
namespace {

// Only those that are neighbours.
std::vector<Node> LinkedParents(const AnyNetwork& network) {
  const Layout& layout = MachineOf(network).layout();
  std::vector<Node> parents = ParentsOf(network).parent;
  for (Node v = 0; v < parents.size(); ++v) {
    const std::span<const Link> links = layout.links(layout.slot_of(v));
    if (std::ranges::count(links, IdOf(parents[v]), &Link::id) == 0) parents[v] = kNoNode;
  }
  return parents;
}

}  // namespace

RepairWatch::RepairWatch(const Tree& before, const Burst& fault, const Network<MinDegree>& network)
    : may_loop_(fault.front().kind == Event::Kind::kCorrupt) {
  std::vector<Node> parents = LinkedParents(network);
  if (may_loop_) parents[fault.front().u] = fault.front().u;
  roots_ = TopsOf(parents);
  const std::vector<Node> old_roots = TopsOf(before.parent);
  // Where components merge, only the chosen root stays, or else the least.
  std::vector<Node> merged;
  for (const Event& event : fault) {
    if (event.kind != Event::Kind::kAddLink) continue;
    merged.insert(merged.end(), {roots_[event.u], roots_[event.v]});
  }
  const auto best = std::ranges::min_element(
      merged, {}, [&](Node root) { return std::pair(root != network.protocol().root, root); });
  for (Node v = 0; v < roots_.size(); ++v) {
    const bool gives_way = std::ranges::count(merged, roots_[v]) != 0 && roots_[v] != *best;
    if (v >= old_roots.size() || roots_[v] != old_roots[v] || gives_way) roots_[v] = kNoNode;
  }
}

absl::Status RepairWatch::Check(const AnyNetwork& network) const {
  const std::vector<Node> tops = TopsOf(LinkedParents(network));
  for (Node v = 0; v < tops.size(); ++v) {
    if (tops[v] == kNoNode && !may_loop_) return absl::InternalError("a repair made a loop");
    if (roots_[v] != kNoNode && tops[v] != roots_[v]) {
      return absl::InternalError(absl::StrCat("a repair cut off node ", v));
    }
  }
  return absl::OkStatus();
}

}  // namespace stillwood::internal
