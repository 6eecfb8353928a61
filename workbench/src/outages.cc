#include "workbench/src/outages.h"

#include <cmath>
#include <utility>

namespace stillwood::internal {

Outages::Outages(const Graph& graph, const OutageOptions& options,
                 std::function<bool(Node)> is_spared, std::uint64_t seed)
    : graph_(graph),
      edges_(graph.Edges()),
      options_(options),
      is_spared_(std::move(is_spared)),
      random_(seed),
      failures_left_(edges_.empty() ? 0 : options.failures),
      next_failure_(Wait(1 / options.rate)) {}

double Outages::next_time() const {
  return FailureIsNext() ? next_failure_ : returns_.begin()->first;
}

Burst Outages::Take() {
  if (!FailureIsNext()) return Return(returns_.extract(returns_.begin()).mapped());
  Burst events = Fail();
  --failures_left_;
  next_failure_ += Wait(1 / options_.rate);
  return events;
}

bool Outages::FailureIsNext() const {
  return failures_left_ != 0 && (returns_.empty() || next_failure_ < returns_.begin()->first);
}

double Outages::Wait(double mean) { return -mean * std::log(1 - random_.Fraction()); }

Burst Outages::Fail() {
  const Edge edge = edges_[random_.Next() % edges_.size()];
  const Node node = random_.Below(graph_.node_count());
  const auto [u, v] =
      random_.Fraction() < options_.node_share ? Part(node, node) : Part(edge.u, edge.v);
  if (!IsUp(u, v) || !IsUp(u, u) || !IsUp(v, v) || (u == v && is_spared_(u))) return {};
  down_.emplace(u, v);
  returns_.emplace(next_failure_ + Wait(options_.downtime), Part(u, v));
  if (u != v) return {{Event::Kind::kRemoveLink, u, v}};
  ++nodes_down_;
  return {{Event::Kind::kRemoveNode, u}};
}

// A link works while it and both of its ends are up.
Burst Outages::Return(Part part) {
  down_.erase(part);
  const auto [u, v] = part;
  if (u != v) return IsUp(u, u) && IsUp(v, v) ? Burst{{Event::Kind::kAddLink, u, v}} : Burst();
  --nodes_down_;
  Burst events = {{Event::Kind::kAddNode, u}};
  for (const Node w : graph_.neighbors(u)) {
    if (IsUp(w, w) && IsUp(u, w)) events.push_back({Event::Kind::kAddLink, u, w});
  }
  return events;
}

}  // namespace stillwood::internal
