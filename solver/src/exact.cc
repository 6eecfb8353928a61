// A spanning tree is a spanning tree of each block, and blocks share only cut nodes. So they are
// solved from the ends of the graph inward, each with as few edges as can be at the cut node that
// it hangs by. The largest block of a component comes last, and needs only one search.
#include "solver/src/exact.h"

#include <algorithm>
#include <utility>

#include "graph/src/forest/forest.h"
#include "graph/src/forest/low_points.h"
#include "graph/src/forest/unrooted_forest.h"
#include "solver/src/weight/least_weight.h"

namespace stillwood::internal {
namespace {

using enum SearchResult::Outcome;

struct Block {
  // The first is the cut node that it hangs by, unless it is the last of its component.
  std::vector<Node> nodes;
  std::vector<Edge> edges = {};
  bool hangs = false;
};

std::vector<Block> BlocksOf(const Graph& graph) {
  const LowPoints search(graph);
  std::vector<Block> blocks;
  // That of the edge to the node's parent.
  std::vector<std::size_t> block_of(graph.node_count());
  for (const Node v : search.order) {
    if (search.parent[v] == kNoNode) continue;
    if (search.HangsByParent(v)) blocks.push_back({{search.parent[v]}});
    block_of[v] = search.HangsByParent(v) ? blocks.size() - 1 : block_of[search.parent[v]];
    Block& block = blocks[block_of[v]];
    block.nodes.push_back(v);
    for (const Node u : graph.neighbors(v)) {
      if (search.rank[u] < search.rank[v]) block.edges.push_back({u, v});
    }
  }
  return blocks;
}

// Each block before the one that it hangs from.
std::vector<Block> FromTheEndsInward(std::vector<Block> blocks, Node node_count) {
  std::ranges::sort(blocks, std::greater(), [](const Block& block) {
    return std::pair(block.nodes.size(), block.nodes.back());
  });
  std::vector<std::vector<std::size_t>> blocks_at(node_count);
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const Node v : blocks[i].nodes) blocks_at[v].push_back(i);
  }
  std::vector<Block> ordered;
  ordered.reserve(blocks.size());
  const auto enlist = [&](Block& block, Node cut) {
    if (block.nodes.empty()) return;
    block.hangs = cut != kNoNode;
    if (block.hangs) std::swap(block.nodes.front(), *std::ranges::find(block.nodes, cut));
    ordered.push_back(std::exchange(block, {}));
  };
  std::size_t next = 0;
  for (Block& largest : blocks) {
    for (enlist(largest, kNoNode); next < ordered.size(); ++next) {
      for (const Node v : ordered[next].nodes) {
        for (const std::size_t i : std::exchange(blocks_at[v], {})) enlist(blocks[i], v);
      }
    }
  }
  std::ranges::reverse(ordered);
  return ordered;
}

class BlockByBlock {
 public:
  BlockByBlock(const Graph& graph, const Tree& tree, const StopSearch& should_stop,
               const Caps& caps, bool exhaustive)
      : tree_(tree),
        exhaustive_(exhaustive),
        should_stop_([this, &should_stop] { return should_stop(calls_); }),
        limit_(std::int64_t{1} << (exhaustive ? 27 : 23), should_stop_),
        room_(graph.node_count()),
        local_(graph.node_count()),
        blocks_(FromTheEndsInward(BlocksOf(graph), graph.node_count())),
        roots_(TopsOf(tree.parent)),
        must_change_(graph.node_count()) {
    const UnrootedForest forest(tree.parent);
    const Node excess = caps.MaxExcess(forest);
    for (Node v = 0; v < graph.node_count(); ++v) {
      room_[v] = caps[v] + excess - 1;
      if (forest.degree(v) > room_[v]) must_change_[roots_[v]] = true;
    }
  }
  BlockByBlock(const BlockByBlock&) = delete;
  BlockByBlock& operator=(const BlockByBlock&) = delete;

  absl::StatusOr<SearchResult> Run() {
    // Every block takes one edge at each of its nodes, and `room_` is what is left beyond those.
    for (const Block& block : blocks_) {
      for (const Node v : block.nodes) {
        if (room_[v]-- == 0) return SearchResult{kImpossible};
      }
    }
    SearchResult forest = {kFound};
    for (const Block& block : blocks_) {
      absl::StatusOr<SearchResult> own = Solve(block);
      if (!own.ok() || own->outcome != kFound) return own;
      for (const Node v : block.nodes) ++room_[v];
      for (const auto [u, v] : own->edges) {
        forest.edges.push_back({block.nodes[u], block.nodes[v]});
        --room_[block.nodes[u]], --room_[block.nodes[v]];
      }
    }
    return forest;
  }

 private:
  absl::StatusOr<SearchResult> Solve(const Block& block) {
    if (block.nodes.size() == 2) return SearchResult{kFound, {{0, 1}}};
    CappedBlock problem = Capped(block);
    if (!must_change_[roots_[block.nodes.front()]]) return SearchResult{kFound, problem.tree};
    const Node most = problem.caps.front();
    absl::StatusOr<SearchResult> result = SearchResult{kImpossible};
    for (Node cap = block.hangs ? 1 : most;
         cap <= most && result.ok() && result->outcome == kImpossible; ++cap) {
      problem.caps.front() = cap;
      result = Search(problem);
    }
    return result;
  }

  CappedBlock Capped(const Block& block) {
    CappedBlock problem;
    for (const Node v : block.nodes) {
      local_[v] = static_cast<Node>(problem.caps.size());
      problem.caps.push_back(room_[v] + 1);
    }
    std::vector<Edge> edges;
    for (const auto [u, v] : block.edges) {
      edges.push_back({local_[u], local_[v]});
      if (tree_.parent[u] == v || tree_.parent[v] == u) problem.tree.push_back(edges.back());
    }
    problem.graph = *Graph::FromEdges(static_cast<Node>(block.nodes.size()), edges);
    return problem;
  }

  absl::StatusOr<SearchResult> Search(const CappedBlock& problem) {
    std::vector<Node> degrees(problem.caps.size());
    for (const auto [u, v] : problem.tree) ++degrees[u], ++degrees[v];
    if (std::ranges::equal(degrees, problem.caps, std::less_equal()))
      return SearchResult{kFound, problem.tree};
    // The SAT solver is the better of the two for a path, and does not give up.
    if (!exhaustive_ || std::ranges::max(problem.caps) > 2) {
      ++calls_;
      SearchResult result = BranchForTree(problem.graph, Caps(problem.caps), limit_);
      if (!exhaustive_ || result.outcome != kStopped) return result;
    }
    return SearchBlock(problem, should_stop_, calls_);
  }

  const Tree& tree_;
  const bool exhaustive_;
  const std::function<bool()> should_stop_;
  // For branching, in all blocks together.
  WorkLimit limit_;
  std::vector<Node> room_;
  // Each node's number in the block at hand.
  std::vector<Node> local_;
  const std::vector<Block> blocks_;
  const std::vector<Node> roots_;
  // By root: the tree has a node above the cap.
  std::vector<bool> must_change_;
  std::uint64_t calls_ = 0;
};

}  // namespace

absl::StatusOr<SearchResult> LowerExcessByOne(const Graph& graph, const Tree& tree,
                                              const StopSearch& should_stop, const Caps& caps,
                                              bool exhaustive) {
  return BlockByBlock(graph, tree, should_stop, caps, exhaustive).Run();
}

}  // namespace stillwood::internal
