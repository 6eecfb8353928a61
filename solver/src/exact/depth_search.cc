// Each node but the root chooses a parent. A node that lies within d hops of the root needs its
// parent within d - 1, which also rules out cycles.
#include <algorithm>
#include <vector>

#include "solver/src/exact.h"
#include "solver/src/exact/formula.h"

namespace stillwood::internal {
namespace {

class DepthFormula {
 public:
  DepthFormula(const DepthQuestion& question, const std::function<bool()>& should_stop)
      : question_(question), formula_(should_stop), within_(question.graph.node_count()) {
    const Graph& graph = question.graph;
    for (Node v = 0; v < graph.node_count(); ++v) {
      for (Node hops = question.distance[v]; hops <= question.depth; ++hops)
        within_[v].push_back(formula_.NewVariable());
      formula_.AddClause({&within_[v].back(), 1});
    }
    std::vector<std::vector<int>> children(graph.node_count());
    for (Node v = 1; v < graph.node_count() && !formula_.IsStopped(); ++v) {
      std::vector<int> parents;
      for (const Node u : graph.neighbors(v)) {
        parents.push_back(NewChoice(v, u));
        children[u].push_back(parents.back());
      }
      formula_.AddClause(parents);
    }
    for (Node u = 0; u < graph.node_count() && !formula_.IsStopped(); ++u)
      formula_.AtMost(question.caps[u] - Node{u != 0}, children[u]);
  }

  SearchResult Search(int conflicts) {
    const std::optional<bool> possible = formula_.Solve(conflicts);
    if (!possible) return {SearchResult::Outcome::kStopped};
    if (!*possible) return {SearchResult::Outcome::kImpossible};
    SearchResult found = {SearchResult::Outcome::kFound};
    for (const auto& [edge, variable] : choices_) {
      const bool has_parent = !found.edges.empty() && found.edges.back().u == edge.u;
      if (!has_parent && formula_.IsTrue(variable)) found.edges.push_back(edge);
    }
    return found;
  }

 private:
  int NewChoice(Node v, Node parent) {
    const int chosen = formula_.NewVariable();
    choices_.emplace_back(Edge{v, parent}, chosen);
    const std::vector<Node>& distance = question_.distance;
    for (Node hops = distance[v]; hops <= question_.depth; ++hops) {
      std::vector<int> clause = {-chosen, -within_[v][hops - distance[v]]};
      if (hops > distance[parent]) clause.push_back(within_[parent][hops - 1 - distance[parent]]);
      formula_.AddClause(clause);
    }
    return chosen;
  }

  const DepthQuestion& question_;
  Formula formula_;
  // By node, and by hops beyond its distance: it lies within those.
  std::vector<std::vector<int>> within_;
  // A node and its parent.
  std::vector<std::pair<Edge, int>> choices_;
};

}  // namespace

SearchResult SearchDepth(const DepthQuestion& question, const std::function<bool()>& should_stop) {
  constexpr std::size_t kMostClauses = 1 << 20;
  const std::size_t clauses = 2 * question.graph.edge_count() * question.depth;
  if (clauses > kMostClauses) return {SearchResult::Outcome::kStopped};
  // A conflict takes longer in a large formula.
  const std::size_t conflicts = std::min<std::size_t>(kMostClauses * 1024 / clauses, 50'000);
  return DepthFormula(question, should_stop).Search(static_cast<int>(conflicts));
}

}  // namespace stillwood::internal
