// Each kind of proof is checked by flooding the graph around some nodes, and counting.
#include "solver/src/verify_bound.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace stillwood {
namespace internal {
namespace {

// Marks all that `start` reaches past no marked node, and returns those nodes.
std::vector<Node> Flood(const Graph& graph, Node start, std::vector<bool>& marked) {
  if (marked[start]) return {};
  marked[start] = true;
  std::vector<Node> reached = {start};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Node u : graph.neighbors(reached[next])) {
      if (!marked[u]) reached.push_back(u);
      marked[u] = true;
    }
  }
  return reached;
}

// Any tree joins the parts and the removed nodes with one edge fewer than there are of both, and
// each such edge has a removed end.
bool SeparatorHolds(const Graph& graph, const BoundProof& proof) {
  std::vector<bool> marked(graph.node_count());
  for (const Node v : proof.nodes) marked[v] = true;
  const auto removed = static_cast<std::uint64_t>(std::ranges::count(marked, true));
  std::uint64_t parts = 0;
  for (const Node v : proof.nodes) {
    for (const Node u : graph.neighbors(v)) parts += Flood(graph, u, marked).empty() ? 0U : 1U;
  }
  return removed == proof.nodes.size() && (proof.reason == BoundReason::kMarks || removed == 1) &&
         parts == proof.count && parts + removed - 1 > (proof.bound - 1) * removed;
}

bool EndBlocksHold(const Graph& graph, const BoundProof& proof) {
  if (proof.bound > 3 || proof.nodes.size() != 3 || proof.others.size() != 3) return false;
  std::vector<bool> taken(graph.node_count());
  for (std::size_t i = 0; i < 3; ++i) {
    std::vector<bool> marked(graph.node_count());
    marked[proof.others[i]] = true;
    const std::vector<Node> part = Flood(graph, proof.nodes[i], marked);
    if (part.empty() || std::ranges::any_of(part, [&](Node v) -> bool { return taken[v]; }))
      return false;
    for (const Node v : part) taken[v] = true;
  }
  return true;
}

// Everything is counted in halves. An edge is paid for by its ends, and what they leave by itself.
bool FlowHolds(const Graph& graph, const BoundProof& proof, std::span<const Node> component,
               Node own) {
  std::vector<std::uint8_t> share(graph.node_count());
  for (const Node v : proof.others) share[v] = 1;
  for (const Node v : proof.nodes) share[v] = 2;
  std::uint64_t halves = 0;
  std::uint64_t size = 0;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (component[v] != own) continue;
    ++size;
    halves += std::uint64_t{share[v]} * (proof.bound - 1);
    for (const Node u : graph.neighbors(v)) {
      if (u < v && share[u] + share[v] < 2) halves += 2U - share[u] - share[v];
    }
  }
  return halves / 2 == proof.count && proof.count < size - 1;
}

bool ProofHolds(const Graph& graph, const BoundProof& proof, std::span<const Node> component) {
  std::vector<Node> named = proof.nodes;
  named.insert(named.end(), proof.others.begin(), proof.others.end());
  if (proof.bound == 0) return true;
  if (named.empty() || std::ranges::max(named) >= graph.node_count()) return false;
  const Node own = component[named.front()];
  if (std::ranges::any_of(named, [&](Node v) { return component[v] != own; })) return false;
  if (proof.reason == BoundReason::kSize) {
    return proof.bound <= 2 && std::ranges::count(component, own) > proof.bound;
  }
  if (proof.reason == BoundReason::kEndBlocks) return EndBlocksHold(graph, proof);
  if (proof.reason == BoundReason::kFlow) return FlowHolds(graph, proof, component, own);
  return !proof.nodes.empty() && SeparatorHolds(graph, proof);
}

}  // namespace

absl::Status VerifyBound(const Graph& graph, const BoundProof& proof,
                         std::span<const Node> component) {
  if (proof.reason == BoundReason::kSearch) {
    return absl::UnimplementedError(
        "the bound rests on a search, which cannot be checked in short");
  }
  if (ProofHolds(graph, proof, component)) return absl::OkStatus();
  return absl::InvalidArgumentError("the proof does not show that " + DescribeBound(proof));
}

}  // namespace internal

absl::Status VerifyBound(const Graph& graph, const BoundProof& proof) {
  std::vector<Node> component(graph.node_count());
  std::vector<bool> marked(graph.node_count());
  for (Node first = 0; first < graph.node_count(); ++first) {
    for (const Node v : internal::Flood(graph, first, marked)) component[v] = first;
  }
  return internal::VerifyBound(graph, proof, component);
}

}  // namespace stillwood
