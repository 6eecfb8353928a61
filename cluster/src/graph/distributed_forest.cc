// The pieces of a forest are joined as in Borůvka's algorithm: in each pass every tree hangs itself
// from its least neighbouring tree, if that is less than itself.
#include "stillwood/internal/mpi/spread_forest.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "stillwood/internal/mpi/jumping.h"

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
bool RehangTrees(const Homes& homes, const std::vector<Node>& tops,
                 const std::vector<Rehang>& wishes, std::vector<Node>& parent) {
  const auto is_wish = [](const Rehang& wish) { return wish.from != kNoNode; };
  if (!homes.world().Any(std::ranges::any_of(wishes, is_wish))) return false;
  std::vector<Rehang> best(parent.size());
  homes.Tell<Rehang>(
      wishes.size(),
      [&](std::size_t i, auto tell) {
        if (is_wish(wishes[i])) tell(tops[i], wishes[i]);
      },
      [&](std::size_t i, const Rehang& wish) { best[i] = std::min(best[i], wish); });

  std::vector<Node> is_chosen(parent.size());
  std::vector<Node> turned = parent;
  homes.Tell<Node>(
      best.size(),
      [&](std::size_t i, auto tell) {
        if (is_wish(best[i])) tell(best[i].from, best[i].to);
      },
      [&](std::size_t i, Node to) { std::tie(is_chosen[i], turned[i]) = std::pair(1, to); });
  // The pointers turn round on the path from the chosen node to the old top.
  const std::vector<Node> is_on_path = SubtreeSums(homes, parent, std::move(is_chosen));
  homes.Tell<Node>(
      parent.size(),
      [&](std::size_t i, auto tell) {
        if (is_on_path[i] != 0 && parent[i] != kNoNode) tell(parent[i], homes.node(i));
      },
      [&](std::size_t i, Node child) { turned[i] = child; });
  parent = std::move(turned);
  return true;
}

// The least node of each cycle loses its parent.
void BreakCycles(const Homes& homes, std::vector<Node>& parent) {
  const std::vector<Ascent> ascents = Climb(homes, parent);
  homes.Fetch(
      ascents, ascents.size(),
      [&](std::size_t i) { return ascents[i].ends ? kNoNode : ascents[i].top; },
      [&](std::size_t i, const Ascent& round) {
        if (round.least == homes.node(i)) parent[i] = kNoNode;
      });
}

bool JoinTrees(const SpreadGraph& graph, const std::vector<Node>& tops, std::vector<Node>& parent) {
  std::vector<Rehang> wishes(parent.size());
  graph.MeetNeighbors(tops, [&](std::size_t i, Node u, Node top) {
    if (top < tops[i]) wishes[i] = std::min(wishes[i], {top, graph.homes().node(i), u});
  });
  return RehangTrees(graph.homes(), tops, wishes, parent);
}

void RootAtLeast(const Homes& homes, const std::vector<Node>& tops, std::vector<Node>& parent) {
  std::vector<Rehang> wishes(parent.size());
  for (std::size_t i = 0; i < parent.size(); ++i) {
    if (const Node v = homes.node(i); v < tops[i]) wishes[i] = {v, v, kNoNode};
  }
  RehangTrees(homes, tops, wishes, parent);
}

}  // namespace

std::vector<Node> CompleteForest(const SpreadGraph& graph, std::vector<Node> parent) {
  const Homes& homes = graph.homes();
  for (std::size_t i = 0; i < parent.size(); ++i) {
    if (!graph.HasNeighbor(i, parent[i])) parent[i] = kNoNode;
  }
  BreakCycles(homes, parent);
  std::vector<Node> tops;
  do {
    tops = TopsOf(Climb(homes, parent));
  } while (JoinTrees(graph, tops, parent));
  RootAtLeast(homes, tops, parent);
  return parent;
}

std::vector<Switching::Register> LabelForest(const Homes& homes, const std::vector<Node>& parent) {
  const std::vector<Ascent> ascents = Climb(homes, parent);
  const std::vector<Node> sizes = SubtreeSums(homes, parent, std::vector<Node>(parent.size(), 1));
  std::vector<Switching::Register> labels(parent.size());
  for (std::size_t i = 0; i < parent.size(); ++i) {
    labels[i] = {.parent = parent[i] == kNoNode ? kNoId : IdOf(parent[i]),
                 .distance = ascents[i].length,
                 .size = sizes[i],
                 .root = IdOf(ascents[i].top)};
  }
  return labels;
}

std::vector<Node> TreeDegrees(const Homes& homes, const std::vector<Node>& parent) {
  std::vector<Node> degrees(parent.size());
  homes.Tell<Node>(
      parent.size(),
      [&](std::size_t i, auto tell) {
        if (parent[i] >= homes.node_count()) return;
        ++degrees[i];
        tell(parent[i], 1);
      },
      [&](std::size_t i, Node children) { degrees[i] += children; });
  return degrees;
}

Tree CollectTree(const World& world, const Tree& tree) {
  const auto bad = Collect(world, std::vector<std::uint8_t>(tree.bad.begin(), tree.bad.end()));
  return {Collect(world, tree.parent), {bad.begin(), bad.end()}};
}

std::uint64_t CountNewEdges(const Homes& homes, const std::vector<Node>& before,
                            const std::vector<Node>& after) {
  std::uint64_t count = 0;
  homes.Fetch(
      before, after.size(),
      [&](std::size_t i) {
        return after[i] < homes.node_count() && after[i] != before[i] ? after[i] : kNoNode;
      },
      [&](std::size_t i, Node old_parent) { count += old_parent != homes.node(i) ? 1U : 0U; });
  return homes.world().Sum(count);
}

}  // namespace stillwood::internal::mpi
