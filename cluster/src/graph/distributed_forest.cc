// The pieces of a forest are joined as in Borůvka's algorithm: in each pass every tree hangs itself
// from its least neighbouring tree, if that is less than itself.
#include "cluster/src/graph/distributed_forest.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "cluster/src/graph/pointer_jumping.h"

namespace stillwood::internal::mpi {
namespace {

// Makes `from` the top of its tree, and gives it the parent `to`.
struct Rehang {
  // Of several for one tree, the least wins.
  Node priority = kNoNode;
  Node from = kNoNode;
  Node to = kNoNode;

  friend auto operator<=>(const Rehang&, const Rehang&) = default;
};

// Carries out the best of each tree's wishes. Returns whether there was any.
bool RehangTrees(const Distribution& distribution, const std::vector<Node>& tops,
                 const std::vector<Rehang>& wishes, std::vector<Node>& parent) {
  const auto is_wish = [](const Rehang& wish) { return wish.from != kNoNode; };
  if (!distribution.world().Any(std::ranges::any_of(wishes, is_wish))) return false;
  std::vector<Rehang> best(parent.size());
  distribution.SendToHomes<Rehang>(
      wishes.size(),
      [&](std::size_t i, auto send) {
        if (is_wish(wishes[i])) send(tops[i], wishes[i]);
      },
      [&](std::size_t i, const Rehang& wish) { best[i] = std::min(best[i], wish); });

  std::vector<Node> is_chosen(parent.size());
  std::vector<Node> turned = parent;
  distribution.SendToHomes<Node>(
      best.size(),
      [&](std::size_t i, auto send) {
        if (is_wish(best[i])) send(best[i].from, best[i].to);
      },
      [&](std::size_t i, Node to) { std::tie(is_chosen[i], turned[i]) = std::pair(1, to); });
  // The pointers turn round on the path from the chosen node to the old top.
  const std::vector<Node> is_on_path = SubtreeSums(distribution, parent, std::move(is_chosen));
  distribution.SendToHomes<Node>(
      parent.size(),
      [&](std::size_t i, auto send) {
        if (is_on_path[i] != 0 && parent[i] != kNoNode) send(parent[i], distribution.node(i));
      },
      [&](std::size_t i, Node child) { turned[i] = child; });
  parent = std::move(turned);
  return true;
}

// The least node of each cycle loses its parent.
void BreakCycles(const Distribution& distribution, std::vector<Node>& parent) {
  const std::vector<Ascent> ascents = Climb(distribution, parent);
  distribution.Fetch(
      ascents, ascents.size(),
      [&](std::size_t i) { return ascents[i].ends ? kNoNode : ascents[i].top; },
      [&](std::size_t i, const Ascent& round) {
        if (round.least == distribution.node(i)) parent[i] = kNoNode;
      });
}

bool JoinTrees(const DistributedGraph& graph, const std::vector<Node>& tops,
               std::vector<Node>& parent) {
  std::vector<Rehang> wishes(parent.size());
  graph.ExchangeWithNeighbors(tops, [&](std::size_t i, Node u, Node top) {
    if (top < tops[i]) wishes[i] = std::min(wishes[i], {top, graph.distribution().node(i), u});
  });
  return RehangTrees(graph.distribution(), tops, wishes, parent);
}

void RootAtLeast(const Distribution& distribution, const std::vector<Node>& tops,
                 std::vector<Node>& parent) {
  std::vector<Rehang> wishes(parent.size());
  for (std::size_t i = 0; i < parent.size(); ++i) {
    if (const Node v = distribution.node(i); v < tops[i]) wishes[i] = {v, v, kNoNode};
  }
  RehangTrees(distribution, tops, wishes, parent);
}

}  // namespace

std::vector<Node> CompleteForest(const DistributedGraph& graph, std::vector<Node> parent) {
  const Distribution& distribution = graph.distribution();
  for (std::size_t i = 0; i < parent.size(); ++i) {
    if (!graph.HasNeighbor(i, parent[i])) parent[i] = kNoNode;
  }
  BreakCycles(distribution, parent);
  std::vector<Node> tops;
  do {
    tops = TopsOf(Climb(distribution, parent));
  } while (JoinTrees(graph, tops, parent));
  RootAtLeast(distribution, tops, parent);
  return parent;
}

std::vector<TreeLabels> LabelForest(const Distribution& distribution,
                                    const std::vector<Node>& parent) {
  const std::vector<Ascent> ascents = Climb(distribution, parent);
  const std::vector<Node> sizes =
      SubtreeSums(distribution, parent, std::vector<Node>(parent.size(), 1));
  std::vector<TreeLabels> labels(parent.size());
  for (std::size_t i = 0; i < parent.size(); ++i) {
    labels[i] = {.parent = parent[i] == kNoNode ? kNoId : IdOf(parent[i]),
                 .distance = ascents[i].length,
                 .size = sizes[i],
                 .root = IdOf(ascents[i].top)};
  }
  return labels;
}

std::vector<Node> TreeDegrees(const Distribution& distribution, const std::vector<Node>& parent) {
  std::vector<Node> degrees(parent.size());
  distribution.SendToHomes<Node>(
      parent.size(),
      [&](std::size_t i, auto send) {
        if (parent[i] >= distribution.node_count()) return;
        ++degrees[i];
        send(parent[i], 1);
      },
      [&](std::size_t i, Node children) { degrees[i] += children; });
  return degrees;
}

Tree GatherTree(const World& world, const Tree& tree) {
  const auto bad = GatherToRoot(world, std::vector<std::uint8_t>(tree.bad.begin(), tree.bad.end()));
  return {GatherToRoot(world, tree.parent), {bad.begin(), bad.end()}};
}

Tree ScatterTree(const Distribution& distribution, const Tree& whole) {
  Tree tree = {distribution.Scatter(whole.parent)};
  if (distribution.world().Any(!whole.bad.empty())) tree.bad = distribution.Scatter(whole.bad);
  return tree;
}

std::uint64_t CountNewEdges(const Distribution& distribution, const std::vector<Node>& before,
                            const std::vector<Node>& after) {
  std::uint64_t count = 0;
  distribution.Fetch(
      before, after.size(),
      [&](std::size_t i) {
        return after[i] < distribution.node_count() && after[i] != before[i] ? after[i] : kNoNode;
      },
      [&](std::size_t i, Node old_parent) {
        count += old_parent != distribution.node(i) ? 1U : 0U;
      });
  return distribution.world().Sum(count);
}

}  // namespace stillwood::internal::mpi
