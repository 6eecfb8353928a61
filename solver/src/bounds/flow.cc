// Each node may send as many units as its limit, and receive as many, one along each arc. A choice
// of edges is such a flow with both arcs of each, so if the greatest flow is below 2(n - 1), no
// tree fits. The proof is the minimum cut. Each round grows a forest of augmenting paths from all
// senders with room.
#include "solver/src/bounds/flow.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace stillwood::internal {
namespace {

class Flow {
 public:
  Flow(const Component& graph, Node excess)
      : graph_(graph),
        excess_(excess),
        sent_(graph.node_count()),
        received_(graph.node_count()),
        senders_(2 * graph.edge_count()) {}

  std::uint64_t value() const { return value_; }

  void SendIfRoom(Node from, Node to) {
    if (sent_[from] == Limit(from) || received_[to] == Limit(to)) return;
    ++sent_[from], ++value_;
    senders_[graph_.first_arc(to) + received_[to]++] = from;
  }

  // Returns whether the flow grew. If not, what it reached is the cut.
  bool Augment() {
    const Node n = graph_.node_count();
    const std::uint64_t before = value_;
    source_.assign(n, kNoNode);
    withdraws_from_.assign(n, kNoNode);
    reached_by_.assign(n, kNoNode);
    spent_.assign(n, false);
    queue_.clear();
    for (Node v = 0; v < n; ++v) {
      if (sent_[v] < Limit(v)) source_[v] = v, queue_.push_back(v);
    }
    // NOLINTNEXTLINE(modernize-loop-convert): the queue grows meanwhile.
    for (std::size_t next = 0; next < queue_.size(); ++next) Scan(queue_[next]);
    return value_ > before;
  }

  BoundProof Cut() const {
    const auto share = [&](Node v) {
      return Node{source_[v] == kNoNode} + Node{reached_by_[v] != kNoNode};
    };
    BoundProof proof = {excess_ + 1, BoundReason::kFlow};
    std::uint64_t halves = 0;
    for (Node v = 0; v < graph_.node_count(); ++v) {
      if (share(v) != 0) (share(v) == 2 ? proof.nodes : proof.others).push_back(graph_.original(v));
      halves += std::uint64_t{share(v)} * Limit(v);
      for (const Node u : graph_.neighbors(v)) {
        if (u < v) halves += 2 - std::min(share(u) + share(v), Node{2});
      }
    }
    proof.count = static_cast<Node>(halves / 2);
    return proof;
  }

 private:
  Node Limit(Node v) const { return graph_.limit(v, excess_); }
  std::span<Node> SendersTo(Node v) { return {&senders_[graph_.first_arc(v)], received_[v]}; }

  void Scan(Node from) {
    for (const Node to : graph_.neighbors(from)) {
      if (spent_[source_[from]]) return;
      if (reached_by_[to] != kNoNode || std::ranges::count(SendersTo(to), from) != 0) continue;
      reached_by_[to] = from;
      if (received_[to] < Limit(to)) return Push(to);
      for (const Node sender : SendersTo(to)) {
        if (source_[sender] != kNoNode) continue;
        source_[sender] = source_[from];
        withdraws_from_[sender] = to;
        queue_.push_back(sender);
      }
    }
  }

  void Push(Node last) {
    Node from = reached_by_[last];
    senders_[graph_.first_arc(last) + received_[last]++] = from;
    for (Node to = withdraws_from_[from]; to != kNoNode; to = withdraws_from_[from]) {
      *std::ranges::find(SendersTo(to), from) = reached_by_[to];
      from = reached_by_[to];
    }
    ++sent_[from], ++value_;
    spent_[from] = true;
  }

  const Component& graph_;
  const Node excess_;
  std::uint64_t value_ = 0;
  std::vector<Node> sent_;
  std::vector<Node> received_;
  // Each node's are at the start of its row of arcs.
  std::vector<Node> senders_;

  // The forest of this round. A sender's source is its root, which may push once.
  std::vector<Node> source_;
  std::vector<Node> withdraws_from_;
  std::vector<Node> reached_by_;
  std::vector<bool> spent_;
  std::vector<Node> queue_;
};

}  // namespace

std::optional<BoundProof> ProveTooFewEdgesFit(const Component& graph, const UnrootedForest& tree,
                                              Node excess) {
  Flow flow(graph, excess);
  const Rooting rooting = tree.Root();
  for (const Node v : rooting.bottom_up) {
    if (rooting.parent[v] == kNoNode) continue;
    flow.SendIfRoom(v, rooting.parent[v]);
    flow.SendIfRoom(rooting.parent[v], v);
  }
  const std::uint64_t needed = 2 * (std::uint64_t{graph.node_count()} - 1);
  const std::size_t rounds =
      std::clamp<std::size_t>((std::size_t{1} << 23) / graph.edge_count(), 4, 256);
  for (std::size_t round = 0; round < rounds && flow.value() < needed; ++round) {
    if (!flow.Augment()) return flow.Cut();
  }
  return std::nullopt;
}

}  // namespace stillwood::internal
