// A node above its limit is overloaded. Without the overloaded nodes the tree falls into zones.
//
// Nodes below their limits are good. An edge between good nodes of one zone closes a cycle, and
// each bad node on it turns good, with that edge as its witness: swapping the witness in would give
// the node room. An edge between good nodes of two zones is an improvement. The pass makes room at
// its ends by their chains of witnesses, and links it. At the end it takes out all edges of the
// overloaded nodes and puts back those that are still needed, one fewer for each improvement.
//
// The search never has to look at the changed tree. The edge that a witness replaces had a bad end
// when the witness was found, so it lies on the cycle of no earlier witness; therefore any set of
// distinct witnesses can be swapped in together. Only room can run out, and it cannot for the first
// improvement, whose chains lie in separate fragments.
//
// A node whose limit is 1 never turns good, as no cycle passes through it. But it can move to any
// good neighbour, which gives room to the node that held it, and so is a witness too. Such chains
// can cross. If that spoils a whole pass, it is run again without them.
#include "solver/src/sequential/relief.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "graph/src/forest/disjoint_sets.h"
#include "solver/src/sequential/join.h"

namespace stillwood::internal {
namespace {

class Pass {
 public:
  Pass(const Component& graph, Node excess, UnrootedForest& tree, bool moves_leaves)
      : graph_(graph),
        excess_(excess),
        moves_leaves_(moves_leaves),
        tree_(tree),
        n_(graph.node_count()) {
    FindZones();
  }

  bool spoiled() const { return tried_ && !improved_; }

  std::optional<Obstacle> Run() {
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      PrefetchAfter(next);
      Scan(queue_[next]);
    }
    if (!improved_) return MakeObstacle();
    DropNeedlessEdges();
    return std::nullopt;
  }

 private:
  enum class Mark : std::uint8_t { kBad, kBadLeaf, kMovedLeaf, kGood, kGoodAndScanned };

  struct Place {
    Node zone;
    // Higher than that of any descendant.
    Node rank;
    // An ancestor, with only good nodes in between; the parent, at the top of a fragment.
    Node up;
    // Index into `witnesses_`, for a node that turned good.
    Node witness;
  };

  struct Witness {
    Edge edge;
    bool spent = false;
  };

  // An overloaded node is a zone by itself.
  void FindZones() {
    Rooting rooting = tree_.Root();
    std::vector<bool> overloaded(n_ + 1);
    // The root's parent is the extra node n, which stays bad.
    mark_.assign(n_ + 1, Mark::kBad);
    overloaded[n_] = true;
    nodes_.resize(n_);
    queue_.reserve(n_);
    for (Node v = 0; v < n_; ++v) {
      nodes_[v] = {0, 0, std::min(rooting.parent[v], n_), kNoNode};
      if (tree_.degree(v) > Limit(v)) overloaded[v] = true;
      if (moves_leaves_ && Limit(v) == 1 && !overloaded[v]) mark_[v] = Mark::kBadLeaf;
      if (HasRoom(v)) TurnGood(v);
    }
    Node zones = 0;
    for (Node rank = n_; rank-- > 0;) {
      const Node v = rooting.bottom_up[rank];
      Place& place = nodes_[v];
      place.rank = rank;
      if (overloaded[v] || overloaded[place.up]) {
        place.zone = zones++;
        if (place.up != n_) overloaded_edges_.push_back({v, place.up});
      } else {
        const Place& above = nodes_[place.up];
        place.zone = above.zone;
        // Point straight at the top of the fragment.
        if (IsGood(v) && IsGood(place.up) && IsGood(above.up)) place.up = above.up;
      }
    }
    linked_zones_ = DisjointSets(zones);
    replaced_child_ = std::move(rooting.parent);
  }

  Node Limit(Node v) const { return graph_.limit(v, excess_); }
  bool IsGood(Node v) const { return mark_[v] >= Mark::kGood; }
  bool HasRoom(Node v) const { return tree_.degree(v) < Limit(v); }
  bool HasWitness(Node v) const {
    return nodes_[v].witness != kNoNode && !witnesses_[nodes_[v].witness].spent;
  }
  // False of a good node only after an improvement has used up what made it good.
  bool MayGetRoom(Node v) const { return HasRoom(v) || HasWitness(v); }

  void TurnGood(Node v) {
    mark_[v] = Mark::kGood;
    queue_.push_back(v);
  }

  Node FragmentTop(Node v) {
    while (IsGood(nodes_[v].up)) {
      Node& up = nodes_[v].up;
      if (IsGood(nodes_[up].up)) up = nodes_[up].up;
      v = up;
    }
    return v;
  }

  // A scan reads a row, and then the places of the nodes in it. On graphs without locality each is
  // a cache miss, so both are asked for some turns ahead. Unless it is inlined, GCC may drop the
  // call as one without effect.
  [[gnu::always_inline]] void PrefetchAfter(std::size_t next) const {
    constexpr std::size_t kLead = 8;
    if (next + 2 * kLead >= queue_.size()) return;
    __builtin_prefetch(graph_.neighbors(queue_[next + 2 * kLead]).data());
    __builtin_prefetch(&nodes_[queue_[next + kLead]]);
    for (const Node v : graph_.neighbors(queue_[next + kLead])) __builtin_prefetch(&nodes_[v]);
  }

  void Scan(Node u) {
    mark_[u] = Mark::kGoodAndScanned;
    for (const Node v : graph_.neighbors(u)) {
      if (mark_[v] == Mark::kBadLeaf) MoveLeaf(v, u);
      if (mark_[v] != Mark::kGoodAndScanned) continue;
      if (nodes_[u].zone != nodes_[v].zone) {
        Improve(u, v);
      } else if (nodes_[u].up != v && nodes_[v].up != u) {  // Spares most tree edges the climb.
        TurnCycleGood(u, v);
      }
    }
  }

  void TurnCycleGood(Node u, Node v) {
    Node low = FragmentTop(u);
    Node high = FragmentTop(v);
    if (low == high || !MayGetRoom(u) || !MayGetRoom(v)) return;
    const auto witness = static_cast<Node>(witnesses_.size());
    witnesses_.push_back({{u, v}});
    while (low != high) {
      if (nodes_[low].rank > nodes_[high].rank) std::swap(low, high);
      const Node above = nodes_[low].up;
      if (!IsGood(above)) {
        nodes_[above].witness = witness;
        replaced_child_[above] = low;
        TurnGood(above);
      }
      low = FragmentTop(above);
    }
  }

  void Improve(Node u, Node v) {
    const Node a = linked_zones_.Find(nodes_[u].zone);
    const Node b = linked_zones_.Find(nodes_[v].zone);
    if (a == b || !MayGetRoom(v) || !MakeRoom(u) || !MakeRoom(v)) return;
    tree_.Link(u, v);
    linked_zones_.Unite(a, b);
    improved_ = true;
  }

  void MoveLeaf(Node leaf, Node u) {
    const Node holder = nodes_[leaf].up;
    if (holder == n_ || IsGood(holder) || !MayGetRoom(u)) return;
    if (nodes_[holder].zone == nodes_[leaf].zone) {
      nodes_[holder].witness = static_cast<Node>(witnesses_.size());
      witnesses_.push_back({{u, leaf}});
      replaced_child_[holder] = leaf;
      TurnGood(holder);
    } else if (tree_.degree(holder) > Limit(holder) && MakeRoom(u)) {
      tree_.Cut(leaf, holder);
      tree_.Link(leaf, u);
      improved_ = true;
    } else {
      return;
    }
    mark_[leaf] = Mark::kMovedLeaf;
  }

  // A chain that fails halfway is not undone: its swaps keep the limits, and trying each witness
  // only once keeps the pass linear.
  bool MakeRoom(Node v) {
    tried_ = true;
    chain_.clear();
    const auto enlist = [&](Node w) {
      if (HasRoom(w) || !HasWitness(w)) return;
      witnesses_[nodes_[w].witness].spent = true;
      chain_.push_back(w);
    };
    enlist(v);
    // NOLINTNEXTLINE(modernize-loop-convert): the chain grows meanwhile.
    for (std::size_t next = 0; next < chain_.size(); ++next) {
      const Edge edge = witnesses_[nodes_[chain_[next]].witness].edge;
      enlist(edge.u);
      enlist(edge.v);
    }
    for (std::size_t left = chain_.size(); left-- > 0;) {
      const Node w = chain_[left];
      const Edge edge = witnesses_[nodes_[w].witness].edge;
      if (!HasRoom(edge.u) || !(HasRoom(edge.v) || mark_[edge.v] == Mark::kMovedLeaf)) continue;
      tree_.Cut(w, replaced_child_[w]);
      tree_.Link(edge.u, edge.v);
    }
    return HasRoom(v);
  }

  // Each improvement has closed a cycle through overloaded nodes.
  void DropNeedlessEdges() {
    std::erase_if(overloaded_edges_, [&](Edge edge) { return mark_[edge.u] == Mark::kMovedLeaf; });
    for (const auto [u, v] : overloaded_edges_) tree_.Cut(u, v);
    JoinUnderRisingExcess(std::move(overloaded_edges_), graph_.caps(), excess_, tree_,
                          linked_zones_, [&](Node v) { return nodes_[v].zone; });
  }

  Obstacle MakeObstacle() const {
    std::vector<bool> bad(n_);
    Node bad_nodes = 0;
    Node fragments = 0;
    Node caps = 0;
    for (Node v = 0; v < n_; ++v) {
      bad[v] = !IsGood(v);
      bad_nodes += Node{!IsGood(v)};
      caps += IsGood(v) ? 0 : graph_.caps()[v];
      fragments += Node{IsGood(v) && !IsGood(nodes_[v].up)};
    }
    // Any tree has this many edges with a bad end.
    const Node edges = fragments + bad_nodes - 1;
    return {std::move(bad), (edges - std::min(edges, caps) + bad_nodes - 1) / bad_nodes};
  }

  const Component& graph_;
  const Node excess_;
  const bool moves_leaves_;
  UnrootedForest& tree_;
  const Node n_;

  // Of the tree as it was when the pass began.
  std::vector<Place> nodes_;
  std::vector<Edge> overloaded_edges_;

  std::vector<Mark> mark_;
  std::vector<Node> queue_;
  std::vector<Witness> witnesses_;
  // For a node with a witness, the child whose edge the witness would replace.
  std::vector<Node> replaced_child_;
  std::vector<Node> chain_;
  DisjointSets linked_zones_{0};
  bool tried_ = false;
  bool improved_ = false;
};

}  // namespace

std::optional<Obstacle> Relieve(const Component& graph, Node excess, UnrootedForest& tree) {
  Pass pass(graph, excess, tree, /*moves_leaves=*/true);
  std::optional<Obstacle> obstacle = pass.Run();
  return pass.spoiled() ? Pass(graph, excess, tree, /*moves_leaves=*/false).Run() : obstacle;
}

}  // namespace stillwood::internal
