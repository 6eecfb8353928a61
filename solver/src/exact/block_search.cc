// The SAT solver chooses edges under the caps. If they are not connected, even after local merging,
// it is told that some edge must leave each piece, and chooses again.
//
// Under a cap of 2 the tree is a path. Then each node has exactly two edges, where being an end
// counts as one, and that forces many of them.
#include <algorithm>
#include <vector>

#include "solver/src/exact.h"
#include "solver/src/exact/choice.h"
#include "solver/src/exact/formula.h"

namespace stillwood::internal {
namespace {

class BlockFormula {
 public:
  BlockFormula(const CappedBlock& block, const std::function<bool()>& should_stop)
      : block_(block),
        edges_(block.graph.Edges()),
        formula_(should_stop),
        variables_at_(block.graph.node_count()),
        is_inside_(block.graph.node_count()) {
    // The edges come in rising order, and so each node's variables match its neighbours.
    for (const auto [u, v] : edges_) {
      variables_at_[u].push_back(formula_.NewVariable());
      variables_at_[v].push_back(variables_at_[u].back());
    }
    std::ranges::max(block.caps) <= 2 ? RequirePath() : RequireCaps();
  }

  SearchResult Search(std::uint64_t& calls) {
    while (true) {
      ++calls;
      const std::optional<bool> possible = formula_.Solve();
      if (!possible) return {SearchResult::Outcome::kStopped};
      if (!*possible) return {SearchResult::Outcome::kImpossible};
      Choice choice(block_, ChosenEdges());
      const std::vector<std::vector<Node>> before = choice.Pieces();
      while (choice.Merge()) {
      }
      const std::vector<std::vector<Node>> after = choice.Pieces();
      if (after.size() == 1) return {SearchResult::Outcome::kFound, choice.Forest()};
      if (before.size() != after.size()) {
        for (const std::vector<Node>& piece : before) RequireWayOut(piece);
      }
      for (const std::vector<Node>& piece : after) RequireWayOut(piece);
    }
  }

 private:
  void RequireCaps() {
    for (Node v = 0; v < variables_at_.size() && !formula_.IsStopped(); ++v) {
      formula_.AtMost(block_.caps[v], variables_at_[v]);
      formula_.AddClause(variables_at_[v]);
    }
  }

  void RequirePath() {
    for (Node v = 0; v < variables_at_.size() && !formula_.IsStopped(); ++v) {
      std::vector<int> literals = variables_at_[v];
      literals.push_back(ends_.emplace_back(formula_.NewVariable()));
      formula_.AtMost(2, literals);
      formula_.AtLeastTwo(literals);
      if (block_.caps[v] == 1) formula_.AddClause({&ends_.back(), 1});
    }
    formula_.AtMost(2, ends_);
  }

  std::vector<Edge> ChosenEdges() {
    std::vector<Edge> chosen;
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      if (formula_.IsTrue(static_cast<int>(i + 1))) chosen.push_back(edges_[i]);
    }
    return chosen;
  }

  void RequireWayOut(const std::vector<Node>& piece) {
    for (const Node v : piece) is_inside_[v] = true;
    std::vector<int> ways_out;
    for (const Node v : piece) {
      const std::span<const Node> neighbors = block_.graph.neighbors(v);
      for (std::size_t i = 0; i < neighbors.size(); ++i) {
        if (!is_inside_[neighbors[i]]) ways_out.push_back(variables_at_[v][i]);
      }
    }
    for (const Node v : piece) is_inside_[v] = false;
    formula_.AddClause(ways_out);
  }

  const CappedBlock& block_;
  // Edge i is the variable i + 1.
  const std::vector<Edge> edges_;
  Formula formula_;
  std::vector<std::vector<int>> variables_at_;
  // For a path: whether each node is an end.
  std::vector<int> ends_;
  std::vector<bool> is_inside_;
};

}  // namespace

absl::StatusOr<SearchResult> SearchBlock(const CappedBlock& block,
                                         const std::function<bool()>& should_stop,
                                         std::uint64_t& calls) {
  return BlockFormula(block, should_stop).Search(calls);
}

}  // namespace stillwood::internal
