#include "stillwood/internal/check/sweep.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "checker/src/totals.h"
#include "graph/src/forest/forest.h"

namespace stillwood::internal::check {
namespace {

// A bit for each edge, once node v has the number `numbers[v]`.
std::size_t EdgeBits(const std::vector<Edge>& edges, const std::vector<Node>& numbers) {
  std::size_t bits = 0;
  for (const auto [u, v] : edges) {
    const auto [low, high] = std::minmax(numbers[u], numbers[v]);
    bits |= std::size_t{1} << (high * (high - 1) / 2 + low);
  }
  return bits;
}

}  // namespace

void ForEachConnectedGraph(Node n, absl::FunctionRef<bool(const Graph&)> visit) {
  std::vector<Edge> pairs;
  for (Node u = 0; u < n; ++u) {
    for (Node v = u + 1; v < n; ++v) pairs.push_back({u, v});
  }
  std::vector<Edge> edges;
  for (std::uint64_t subset = 0; subset >> pairs.size() == 0; ++subset) {
    edges.clear();
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if ((subset >> i & 1) != 0) edges.push_back(pairs[i]);
    }
    const Graph graph = *Graph::FromEdges(n, edges);
    if (CountComponents(graph) == 1 && !visit(graph)) return;
  }
}

void ForEachRing(Node n, absl::FunctionRef<bool(const Graph&)> visit) {
  if (n < 3) return;
  std::vector<Node> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::vector<Edge> edges(n);
  do {
    if (order[1] > order.back()) continue;
    for (Node i = 0; i < n; ++i) edges[i] = {order[i], order[(i + 1) % n]};
    if (!visit(*Graph::FromEdges(n, edges))) return;
  } while (std::next_permutation(order.begin() + 1, order.end()));
}

absl::StatusOr<SweepResult> Sweep::Run(Node most_nodes, CheckGraph check_graph, bool only_rings) {
  if (most_nodes == 0 || most_nodes > kMostSweptNodes) {
    return absl::InvalidArgumentError(
        absl::StrCat("a sweep takes 1 to ", kMostSweptNodes, " nodes, not ", most_nodes));
  }
  if (only_rings) Refuse(absl::InvalidArgumentError("it runs only on a ring"));
  for (Node n = 1; n <= most_nodes && !ended_; ++n) {
    (only_rings ? ForEachRing : ForEachConnectedGraph)(
        n, [&](const Graph& graph) { return Visit(graph, check_graph); });
    if (ended_ || result_.cut_off != 0) continue;
    result_.nodes = n;
    result_.larger_graphs = 0;
  }
  if (!status_.ok()) return status_;
  if (result_.total.starts == 0 && result_.total.outcome == CheckResult::Outcome::kHolds) {
    return absl::InvalidArgumentError(
        absl::StrCat("the protocol takes no connected graph of up to ", most_nodes,
                     " nodes: ", refusal_.message()));
  }
  return result_;
}

absl::StatusOr<SweepResult> Sweep::Run(const Graph& only, CheckGraph check_graph) {
  Visit(only, check_graph);
  status_.Update(refusal_);
  if (!status_.ok()) return status_;
  if (result_.graphs != 0) result_.nodes = only.node_count();
  return result_;
}

bool Sweep::Visit(const Graph& graph, CheckGraph check_graph) {
  const std::uint64_t cut_off_before = result_.cut_off;
  refused_ = false;
  result_.last_graph = graph;
  check_graph(graph);
  if (!refused_ && !ended_ && result_.cut_off == cut_off_before) {
    ++result_.graphs;
    ++result_.larger_graphs;
  }
  // Many graphs in a row may need no search, which is what polls.
  if (!ended_ && refused_ && options_.should_stop && options_.should_stop()) Add(CheckResult());
  return !ended_;
}

void Sweep::Refuse(absl::Status reason) {
  refused_ = result_.refused_some = true;
  refusal_ = std::move(reason);
}

bool Sweep::IsRepeat(const Graph& graph, std::span<const Node> named) {
  const Node n = graph.node_count();
  const std::size_t graphs = std::size_t{1} << n * (n - 1) / 2;
  if (met_.size() != graphs) met_.assign(graphs, false);
  const std::vector<Edge> edges = graph.Edges();
  std::vector<Node> numbers(n);
  std::iota(numbers.begin(), numbers.end(), 0);
  if (met_[EdgeBits(edges, numbers)]) {
    ++result_.repeats;
    return true;
  }
  do {
    if (std::ranges::all_of(named, [&](Node v) { return v >= n || numbers[v] == v; })) {
      met_[EdgeBits(edges, numbers)] = true;
    }
  } while (std::ranges::next_permutation(numbers).found);
  return false;
}

void Sweep::Assume(const std::string& sentence) {
  std::vector<std::string>& assumes = result_.total.assumes;
  if (std::ranges::count(assumes, sentence) == 0) assumes.push_back(sentence);
}

bool Sweep::Check(AnyNetwork& network, const Model& model, const Ports& ports) {
  if (ended_) return false;
  result_.last_ports = ports;
  if (!ports.empty()) ++result_.numberings;
  absl::StatusOr<CheckResult> search = Search(network, model, options_);
  absl::IsNotFound(search.status()) ? Refuse(search.status()) : Add(std::move(search));
  return !ended_;
}

void Sweep::AddToSize(CheckResult& search) {
  const Node n = result_.last_graph.node_count();
  const auto size_of = [](const SizeResult& size) { return size.graph.node_count(); };
  auto size = std::ranges::lower_bound(result_.sizes, n, {}, size_of);
  if (size == result_.sizes.end() || size_of(*size) != n) {
    result_.sizes.insert(size, {result_.last_graph, result_.last_ports, search});
  } else {
    if (IsSlower(measure_, search, size->times)) {
      size->graph = result_.last_graph;
      size->ports = result_.last_ports;
      size->times.worst_run = search.worst_run;
    }
    TakeWorstTimes(search, size->times);
  }
  search.worst_run.reset();
}

void Sweep::Add(absl::StatusOr<CheckResult> search) {
  using enum CheckResult::Outcome;
  if (!search.ok()) {
    status_ = search.status();
    ended_ = true;
    return;
  }
  const bool outgrown = search->outcome == kStopped && search->states > options_.max_states;
  ended_ = search->outcome != kHolds && !(sampled_ && outgrown);
  if (search->outcome == kStopped) ++result_.cut_off;

  if (search->outcome == kHolds) AddToSize(*search);
  for (const std::string& sentence : search->assumes) Assume(sentence);

  CheckResult& before = result_.total;
  search->assumes = std::move(before.assumes);
  if (search->outcome == kHolds) search->outcome = before.outcome;
  search->starts += before.starts;
  search->states += before.states;
  search->transitions += before.transitions;
  TakeWorstTimes(before, *search);
  if (search->only_from.empty()) search->only_from = before.only_from;
  result_.total = *std::move(search);
  if (progress_) progress_(result_);
}

}  // namespace stillwood::internal::check
