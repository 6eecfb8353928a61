#include "stillwood/internal/check/sweep.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "checker/src/state_space.h"

namespace stillwood::internal::check {
namespace {

bool IsConnected(Node n, const std::vector<Edge>& edges) {
  NodeSet reached = Only(0);
  for (Node pass = 1; pass < n; ++pass) {
    for (const auto [u, v] : edges) {
      if ((reached & (Only(u) | Only(v))) != 0) reached |= Only(u) | Only(v);
    }
  }
  return reached == Only(n) - 1;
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
    if (IsConnected(n, edges) && !visit(*Graph::FromEdges(n, edges))) return;
  }
}

absl::StatusOr<SweepResult> Sweep::Run(Node most_nodes,
                                       absl::FunctionRef<void(const Graph&)> check_graph) {
  if (most_nodes == 0 || most_nodes > kMostSweptNodes) {
    return absl::InvalidArgumentError(
        absl::StrCat("a sweep takes 1 to ", kMostSweptNodes, " nodes, not ", most_nodes));
  }
  for (Node n = 1; n <= most_nodes && !ended_; ++n) {
    ForEachConnectedGraph(n, [&](const Graph& graph) {
      const std::uint64_t cut_off_before = result_.cut_off;
      const std::uint64_t searches_before = searches_;
      result_.last_graph = graph;
      check_graph(graph);
      if (searches_ == searches_before) {
        ++result_.refused;
      } else if (!ended_ && result_.cut_off == cut_off_before) {
        ++result_.graphs;
      }
      return !ended_;
    });
    if (!ended_ && result_.cut_off == 0) result_.nodes = n;
  }
  if (!status_.ok()) return status_;
  if (searches_ == 0) {
    return absl::InvalidArgumentError(
        absl::StrCat("the protocol takes no connected graph of up to ", most_nodes, " nodes"));
  }
  return result_;
}

void Sweep::Add(absl::StatusOr<CheckResult> search) {
  using enum CheckResult::Outcome;
  ++searches_;
  if (!search.ok()) {
    status_ = search.status();
    ended_ = true;
    return;
  }
  const bool outgrown = search->outcome == kStopped && search->states > options_.max_states;
  ended_ = search->outcome != kHolds && !(sampled_ && outgrown);
  if (search->outcome == kStopped) ++result_.cut_off;

  const CheckResult& before = result_.total;
  if (search->outcome == kHolds) search->outcome = before.outcome;
  search->starts += before.starts;
  search->states += before.states;
  search->transitions += before.transitions;
  search->worst_steps = search->worst_steps && before.worst_steps
                            ? std::max(search->worst_steps, before.worst_steps)
                            : std::nullopt;
  result_.total = *std::move(search);
  if (progress_) progress_(result_);
}

}  // namespace stillwood::internal::check
