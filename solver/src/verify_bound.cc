// Each kind of proof is checked by flooding the graph around some nodes, and counting.
#include "solver/src/verify_bound.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "solver/src/problem.h"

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

std::vector<Node> Components(const Graph& graph) {
  std::vector<Node> component(graph.node_count());
  std::vector<bool> marked(graph.node_count());
  for (Node first = 0; first < graph.node_count(); ++first) {
    for (const Node v : Flood(graph, first, marked)) component[v] = first;
  }
  return component;
}

// Any tree joins the parts and the removed nodes with one edge fewer than there are of both, and
// each such edge has a removed end.
bool SeparatorHolds(const Graph& graph, const Caps& caps, const BoundProof& proof) {
  std::vector<bool> marked(graph.node_count());
  for (const Node v : proof.nodes) marked[v] = true;
  const auto removed = static_cast<std::uint64_t>(std::ranges::count(marked, true));
  std::uint64_t parts = 0;
  std::uint64_t room = 0;
  for (const Node v : proof.nodes) {
    room += std::uint64_t{caps[v]} + proof.bound - 1;
    for (const Node u : graph.neighbors(v)) parts += Flood(graph, u, marked).empty() ? 0U : 1U;
  }
  return removed == proof.nodes.size() && (proof.reason != BoundReason::kCutNode || removed == 1) &&
         parts == proof.count && parts + removed - 1 > room;
}

bool EndBlocksHold(const Graph& graph, const Caps& caps, const BoundProof& proof) {
  if (std::uint64_t{caps.most()} + proof.bound > 3 || proof.nodes.size() != 3 ||
      proof.others.size() != 3)
    return false;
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
bool FlowHolds(const Graph& graph, const Caps& caps, const BoundProof& proof,
               std::span<const Node> component, Node own) {
  std::vector<std::uint8_t> share(graph.node_count());
  for (const Node v : proof.others) share[v] = 1;
  for (const Node v : proof.nodes) share[v] = 2;
  std::uint64_t halves = 0;
  std::uint64_t size = 0;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (component[v] != own) continue;
    ++size;
    halves += share[v] * (std::uint64_t{caps[v]} + proof.bound - 1);
    for (const Node u : graph.neighbors(v)) {
      if (u < v && share[u] + share[v] < 2) halves += 2U - share[u] - share[v];
    }
  }
  return halves / 2 == proof.count && proof.count < size - 1;
}

bool ProofHolds(const Graph& graph, const Caps& caps, const BoundProof& proof,
                std::span<const Node> component) {
  std::vector<Node> named = proof.nodes;
  named.insert(named.end(), proof.others.begin(), proof.others.end());
  if (proof.bound == 0) return true;
  if (named.empty() || std::ranges::max(named) >= graph.node_count()) return false;
  const Node own = component[named.front()];
  if (std::ranges::any_of(named, [&](Node v) { return component[v] != own; })) return false;
  if (proof.reason == BoundReason::kSize) {
    return proof.bound <= caps.goal() && std::ranges::count(component, own) > proof.bound;
  }
  if (proof.reason == BoundReason::kEndBlocks) return EndBlocksHold(graph, caps, proof);
  if (proof.reason == BoundReason::kFlow) return FlowHolds(graph, caps, proof, component, own);
  return !proof.nodes.empty() && SeparatorHolds(graph, caps, proof);
}

}  // namespace

absl::Status VerifyOurOwnBound(const Graph& graph, const Caps& caps, const BoundProof& proof,
                               std::span<const Node> component) {
  if (ProofHolds(graph, caps, proof, component.empty() ? Components(graph) : component))
    return absl::OkStatus();
  return absl::InternalError("our own bound is wrong, which is a bug: " + DescribeBound(proof));
}

}  // namespace internal

absl::Status VerifyBound(const Graph& graph, const BoundProof& proof) {
  return VerifyBound(graph, {}, proof);
}

absl::Status VerifyBound(const Graph& graph, const TreeOptions& options, const BoundProof& proof) {
  if (proof.reason == BoundReason::kSearch) {
    return absl::UnimplementedError(
        "the bound rests on a search, which cannot be checked in short");
  }
  const absl::StatusOr<internal::Problem> problem = internal::Problem::Of(graph, options);
  if (!problem.ok()) return problem.status();
  const Graph& joined = problem->graph();
  if (internal::ProofHolds(joined, problem->caps(), proof, internal::Components(joined))) {
    const BoundProof stated = problem->WithCapsAndRoots(proof);
    if (stated.caps == proof.caps && stated.roots == proof.roots) return absl::OkStatus();
  }
  return absl::InvalidArgumentError("the proof does not show that " + DescribeBound(proof));
}

}  // namespace stillwood
