#include "solver/src/problem.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "graph/src/forest/disjoint_sets.h"

namespace stillwood::internal {
namespace {

absl::Status CheckWeights(const Graph& graph, const TreeOptions& options, const NodeNamer& name) {
  // Sums and squares of weights must not overflow.
  constexpr double kMostWeight = 1e100;
  const std::vector<double>& weight = options.weight;
  if (weight.size() != graph.edge_count() &&
      (!weight.empty() || options.minimize == Minimize::kWeight)) {
    return absl::InvalidArgumentError(
        absl::StrCat("there are ", weight.size(), " weights for ", graph.edge_count(), " edges"));
  }
  for (std::size_t i = 0; i < weight.size(); ++i) {
    if (std::abs(weight[i]) <= kMostWeight) continue;
    const Edge edge = graph.Edges()[i];
    const auto named = [&](Node v) { return name ? name(v) : std::to_string(v); };
    return absl::InvalidArgumentError(
        absl::StrCat("the edge ", named(edge.u), " ", named(edge.v), " has the weight ", weight[i],
                     ", but a weight must lie between -1e100 and 1e100"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckTreeOptions(const Graph& graph, const TreeOptions& options,
                              const NodeNamer& name) {
  const auto refuse = [](const auto&... pieces) {
    return absl::InvalidArgumentError(absl::StrCat(pieces...));
  };
  for (const Node root : options.root) {
    if (root >= graph.node_count()) return refuse("the root ", root, " is not in the graph");
  }
  if (options.max_degree == 0U) return refuse("max_degree is 0, but a cap must be 1 or more");
  for (const auto& [v, cap] : options.caps) {
    if (v >= graph.node_count()) return refuse("node ", v, " has a cap, but is not in the graph");
    if (cap == 0) return refuse("node ", v, " has the cap 0, but a cap must be 1 or more");
  }
  return CheckWeights(graph, options, name);
}

TreeOptions Renumbered(TreeOptions wanted, absl::FunctionRef<Node(Node)> number_of) {
  for (Node& root : wanted.root) root = number_of(root);
  std::erase(wanted.root, kNoNode);
  // A node that is gone takes its cap along, but there are caps all the same.
  if (wanted.has_caps()) wanted.max_degree = wanted.max_degree.value_or(Caps::kUnlimited);
  for (const auto& [v, cap] : std::exchange(wanted.caps, {})) wanted.caps[number_of(v)] = cap;
  wanted.caps.erase(kNoNode);
  return wanted;
}

absl::StatusOr<Problem> Problem::Of(const Graph& graph, const TreeOptions& options) {
  if (absl::Status suits = CheckTreeOptions(graph, options); !suits.ok()) return suits;
  Problem problem(graph, options);
  problem.JoinRoots();
  problem.SetCaps();
  return problem;
}

std::optional<Minimize> Problem::minimize() const {
  return options_->has_caps() ? options_->minimize.value_or(Minimize::kDepth) : options_->minimize;
}

void Problem::JoinRoots() {
  const std::set<Node> roots(options_->root.begin(), options_->root.end());
  if (roots.size() <= 1) return tops_.assign(roots.begin(), roots.end());
  std::vector<Edge> edges = given_->Edges();
  DisjointSets components(given_->node_count());
  for (const auto [u, v] : edges) components.Unite(u, v);
  std::map<Node, std::vector<Node>> by_component;
  for (const Node root : roots) by_component[components.Find(root)].push_back(root);

  Node hub = given_->node_count();
  for (const auto& [component, own] : by_component) {
    tops_.push_back(own.size() == 1 ? own.front() : hub++);
    if (own.size() == 1) continue;
    for (const Node root : own) hub_edges_.push_back({root, tops_.back()});
  }
  if (hub_edges_.empty()) return;
  std::ranges::sort(hub_edges_);
  edges.insert(edges.end(), hub_edges_.begin(), hub_edges_.end());
  joined_ = Graph::FromEdges(hub, edges).value();
  is_near_hub_.resize(hub);
  for (const Edge edge : hub_edges_) is_near_hub_[components.Find(edge.u)] = true;
  for (Node v = 0; v < given_->node_count(); ++v)
    is_near_hub_[v] = is_near_hub_[components.Find(v)];
}

void Problem::SetCaps() {
  if (!options_->has_caps() && !has_hubs()) return;
  const Node others = options_->has_caps() ? options_->max_degree.value_or(Caps::kUnlimited) : 0;
  std::vector<Node> caps(given_->node_count(), std::min(others, Caps::kUnlimited));
  for (const auto& [v, cap] : options_->caps) caps[v] = std::min(cap, Caps::kUnlimited);
  for (const Edge edge : hub_edges_) ++caps[edge.u];
  caps.resize(graph().node_count(), Caps::kUnlimited);
  caps_ = Caps(std::move(caps));
}

Tree Problem::WithHubs(Tree forest) const {
  forest.parent.resize(graph().node_count(), kNoNode);
  if (!forest.bad.empty()) forest.bad.resize(graph().node_count());
  for (const auto [root, hub] : hub_edges_) forest.parent[root] = hub;
  return forest;
}

Tree Problem::WithoutHubs(Tree tree) const {
  tree.parent.resize(given_->node_count());
  if (!tree.bad.empty()) tree.bad.resize(given_->node_count());
  for (const Edge edge : hub_edges_) tree.parent[edge.u] = kNoNode;
  return tree;
}

bool Problem::Root(Tree& tree) const {
  for (const Node top : tops_) Evert(tree.parent, top);
  bool changed = false;
  for (const auto [root, hub] : hub_edges_) changed |= std::exchange(tree.parent[root], hub) != hub;
  return changed;
}

BoundProof Problem::WithCapsAndRoots(BoundProof proof) const {
  const std::vector<Node>& named = proof.nodes.empty() ? proof.others : proof.nodes;
  Node roots = 0;
  std::uint64_t caps = 0;
  for (const Node v : proof.nodes) {
    roots += Node{std::ranges::binary_search(hub_edges_, v, {}, &Edge::u)};
    caps += caps_[v];
  }
  const bool is_near_hub =
      has_hubs() && proof.bound > 0 && !named.empty() && is_near_hub_[named[0]];
  proof.caps = options_->has_caps() ? std::optional(caps - roots) : std::nullopt;
  proof.roots = is_near_hub ? std::optional(roots) : std::nullopt;
  return proof;
}

NodeNamer Problem::Namer(const NodeNamer& name) const {
  return [this, name](Node v) {
    if (IsHub(v)) v = graph().neighbors(v).front();
    return name ? name(v) : std::to_string(v);
  };
}

}  // namespace stillwood::internal
