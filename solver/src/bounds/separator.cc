// Joining the p parts that s nodes leave takes p + s - 1 edges at those nodes. The surplus of a set
// is that number less their limits, and a positive one rules out any tree.
//
// Two searches take turns. One tries every set of one node, then of two, and so on, and adds the
// cut nodes that are left. It begins with the nodes that most shortest paths pass. The other finds
// large sets. It raises the price of each node that a cheapest spanning tree overloads, which
// singles out those that all trees do, and tries the dearest nodes.
#include "solver/src/bounds/separator.h"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <tuple>
#include <utility>

#include "graph/src/forest/disjoint_sets.h"
#include "graph/src/forest/low_points.h"
#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

// A set of nodes that starts as all of them, and shrinks.
class ShrinkingSet {
 public:
  ShrinkingSet(const Component& graph, Node excess)
      : graph_(graph), excess_(excess), has_(graph.node_count(), true), parts_(graph.node_count()) {
    for (Node v = 0; v < graph.node_count(); ++v) surplus_ += 1 - Limit(v);
  }

  std::int64_t surplus() const { return surplus_; }
  bool IsProof() const { return surplus_ > 0 && size_ > 0; }

  void Remove(Node v) {
    has_[v] = false, --size_;
    surplus_ += Limit(v);
    ++part_count_;
    for (const Node u : graph_.neighbors(v)) {
      if (!has_[u] && parts_.Unite(u, v)) --surplus_, --part_count_;
    }
  }

  // Removes each of the nodes whose going does not lower the surplus, or if it may `spend` that,
  // leaves some. Returns whether any went.
  bool Trim(const std::vector<Node>& nodes, bool spend = false) {
    const Node before = size_;
    std::vector<Node> touched;
    for (const Node v : nodes) {
      if (!has_[v] || size_ == 1) continue;
      touched.clear();
      for (const Node u : graph_.neighbors(v)) {
        if (!has_[u]) touched.push_back(parts_.Find(u));
      }
      std::ranges::sort(touched);
      const auto loss = std::unique(touched.begin(), touched.end()) - touched.begin() - Limit(v);
      if (loss < (spend ? surplus_ : 1)) Remove(v);
    }
    return size_ < before;
  }

  Separator ToSeparator() const {
    Separator separator = {{}, part_count_};
    for (Node v = 0; v < graph_.node_count(); ++v) {
      if (has_[v]) separator.nodes.push_back(v);
    }
    return separator;
  }

 private:
  std::int64_t Limit(Node v) const { return graph_.limit(v, excess_); }

  const Component& graph_;
  const Node excess_;
  std::vector<bool> has_;
  Node size_ = graph_.node_count();
  DisjointSets parts_;
  Node part_count_ = 0;
  std::int64_t surplus_ = -1;
};

// By node: how many others lie behind it in breadth-first trees from a few nodes.
std::vector<std::uint64_t> Traffic(const Component& graph) {
  constexpr Node kSources = 16;
  const Node n = graph.node_count();
  std::vector<std::uint64_t> traffic(n);
  Random random(0);
  for (Node done = 0; done < kSources; ++done) {
    std::vector<Node> order = {random.Below(n)};
    std::vector<Node> parent(n, kNoNode);
    parent[order[0]] = order[0];
    for (std::size_t next = 0; next < n; ++next) {
      const std::size_t first = order.size();
      for (const Node v : graph.neighbors(order[next])) {
        if (parent[v] == kNoNode) parent[v] = order[next], order.push_back(v);
      }
      random.Shuffle(std::span(order).subspan(first));
    }
    std::vector<Node> behind(n);
    for (Node i = n; i-- > 1;) {
      behind[parent[order[i]]] += behind[order[i]] + 1;
      traffic[order[i]] += behind[order[i]];
    }
  }
  return traffic;
}

class SeparatorSearch {
 public:
  SeparatorSearch(const Component& graph, Node excess)
      : graph_(graph),
        excess_(excess),
        edges_(graph.ToGraph().Edges()),
        traffic_(Traffic(graph)),
        price_(graph.node_count()),
        by_price_(graph.node_count()) {
    std::iota(by_price_.begin(), by_price_.end(), Node{0});
    SortByPrice();
    // Any other node can be left out of a separator.
    std::copy_if(by_price_.rbegin(), by_price_.rend(), std::back_inserter(candidates_),
                 [&](Node v) { return graph.degree(v) > graph.limit(v, excess); });
  }

  std::optional<Separator> TryNextSmallSet() {
    if (!NextCombination()) return std::nullopt;
    std::vector<bool> chosen(graph_.node_count());
    for (const std::size_t i : combination_) chosen[candidates_[i]] = true;
    std::vector<Edge> rest = edges_;
    std::erase_if(rest, [&](Edge edge) { return chosen[edge.u] || chosen[edge.v]; });
    const LowPoints search(*Graph::FromEdges(graph_.node_count(), rest));
    ShrinkingSet set(graph_, excess_);
    for (Node v = 0; v < graph_.node_count(); ++v) {
      if (!chosen[v] && search.parts[v] <= graph_.limit(v, excess_)) set.Remove(v);
    }
    return Trimmed(set);
  }

  std::optional<Separator> TryNextPrices() {
    ShrinkingSet all(graph_, excess_);
    if (std::optional<Separator> separator = Trimmed(all)) return separator;
    RaisePrices();
    SortByPrice();
    ShrinkingSet sweep(graph_, excess_);
    std::pair<std::int64_t, Node> best = {sweep.surplus(), 0};
    for (Node removed = 1; removed < graph_.node_count(); ++removed) {
      sweep.Remove(by_price_[removed - 1]);
      if (sweep.surplus() > best.first) best = {sweep.surplus(), removed};
    }
    ShrinkingSet set(graph_, excess_);
    for (Node i = 0; i < best.second; ++i) set.Remove(by_price_[i]);
    return Trimmed(set);
  }

 private:
  std::optional<Separator> Trimmed(ShrinkingSet& set) const {
    if (set.Trim(by_price_)) set.Trim(by_price_);
    return set.IsProof() ? std::optional(set.ToSeparator()) : std::nullopt;
  }

  // All of one size in turn, those of the first candidates first.
  bool NextCombination() {
    std::vector<std::size_t>& chosen = combination_;
    std::size_t i = 0;
    const auto next_above = [&] {
      return i + 1 < chosen.size() ? chosen[i + 1] : candidates_.size();
    };
    while (i < chosen.size() && chosen[i] + 1 == next_above()) ++i;
    if (i == candidates_.size()) return false;
    i < chosen.size() ? void(++chosen[i]) : chosen.push_back(i);
    std::iota(chosen.begin(), chosen.begin() + static_cast<std::ptrdiff_t>(i), std::size_t{0});
    return true;
  }

  void SortByPrice() {
    std::ranges::sort(by_price_, {}, [&](Node v) { return std::tuple(price_[v], traffic_[v], v); });
  }

  void RaisePrices() {
    std::ranges::sort(edges_, {},
                      [&](Edge edge) { return std::pair(price_[edge.u] + price_[edge.v], edge); });
    DisjointSets trees(graph_.node_count());
    for (const auto [u, v] : edges_) {
      if (trees.Unite(u, v)) ++price_[u], ++price_[v];
    }
    for (Node v = 0; v < graph_.node_count(); ++v)
      price_[v] -= std::min<std::uint64_t>(price_[v], graph_.limit(v, excess_));
  }

  const Component& graph_;
  const Node excess_;
  std::vector<Edge> edges_;
  const std::vector<std::uint64_t> traffic_;
  std::vector<std::uint64_t> price_;
  std::vector<Node> by_price_;
  std::vector<Node> candidates_;
  // Rising places in `candidates_`.
  std::vector<std::size_t> combination_;
};

}  // namespace

std::optional<Separator> FindSeparator(const Component& graph, Node excess, WorkLimit& limit) {
  const std::size_t size = graph.node_count() + graph.edge_count();
  if (limit.left() < 4 * static_cast<std::int64_t>(size)) return std::nullopt;
  SeparatorSearch search(graph, excess);
  const std::uint64_t most_turns = std::uint64_t{graph.node_count()} * graph.node_count();
  for (std::uint64_t turn = 0; turn < most_turns && !limit.IsReached(); ++turn) {
    std::optional<Separator> separator = search.TryNextPrices();
    if (!separator) separator = search.TryNextSmallSet();
    if (separator) return separator;
    limit.Spend(size);
  }
  return std::nullopt;
}

Separator ShrinkSeparator(const Component& graph, Node excess, const std::vector<Node>& nodes) {
  constexpr int kMostSweeps = 16;
  std::vector<bool> is_given(graph.node_count());
  for (const Node v : nodes) is_given[v] = true;
  ShrinkingSet set(graph, excess);
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (!is_given[v]) set.Remove(v);
  }
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    if (!set.Trim(nodes) && !set.Trim(nodes, /*spend=*/true)) break;
  }
  return set.ToSeparator();
}

}  // namespace stillwood::internal
