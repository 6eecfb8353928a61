// Rounds against n, for each task that the paper bounds by O(n) rounds. Prints the most rounds a
// node at each size as JSON, and draws those of the slowest daemon for each graph in the file that
// its argument names.
#include <algorithm>
#include <iostream>
#include <map>
#include <tuple>
#include <utility>

#include "catalog/src/protocols.h"
#include "runtime/src/registers/rewire.h"
#include "runtime/src/trial/load_tree.h"
#include "stillwood/io/whole_file.h"
#include "stillwood/switching.h"
#include "workbench/src/files/campaign_plot.h"

namespace stillwood::internal {
namespace {

// As deep as a tree can easily be, and every other edge joins a node to an ancestor.
Tree DepthFirstTree(const Graph& graph) {
  Tree tree = {std::vector<Node>(graph.node_count(), kNoNode)};
  std::vector<Node> tried(graph.node_count());
  for (Node v = 0; v != kNoNode;) {
    if (tried[v] == graph.degree(v)) {
      v = tree.parent[v];
    } else if (const Node u = graph.neighbors(v)[tried[v]++]; u != 0 && tree.parent[u] == kNoNode) {
      tree.parent[u] = v;
      v = u;
    }
  }
  return tree;
}

// The lower end of the edge that closes the longest cycle asks for the upper end as its parent.
std::shared_ptr<AnyNetwork> WithOneRequest(const Graph& graph, bool whole_cycle) {
  const auto network = std::make_shared<Network<Switching>>(graph);
  LoadTree(*network, DepthFirstTree(graph));
  const auto depth = [&](Node v) { return std::int64_t{(*network)[v].distance}; };
  const auto span = [&](Edge edge) { return std::abs(depth(edge.u) - depth(edge.v)); };
  const Edge longest = std::ranges::max(graph.Edges(), {}, span);
  const auto [upper, lower] = std::ranges::minmax({longest.u, longest.v}, {}, depth);
  (*network)[lower].request =
      Switching::Ask(IdOf(lower), IdOf(upper), whole_cycle ? static_cast<Count>(span(longest)) : 1);
  return network;
}

AnyProtocol RequestProtocol(std::string name, bool whole_cycle) {
  return {.name = std::move(name),
          .make = [=](const Graph& graph,
                      const Constants&) { return WithOneRequest(graph, whole_cycle); },
          .accepts =
              [](const AnyNetwork& any, Node v) {
                const Switching::View view = static_cast<const Network<Switching>&>(any).view(v);
                return Switching::Accepts(view) && view->size != Switching::kPruned &&
                       view->distance != Switching::kPruned;
              },
          // The request was not refused.
          .whole_is_legal =
              [](const AnyNetwork& any) {
                return ParentsOf(any) != DepthFirstTree(GraphOf(MachineOf(any)));
              }};
}

absl::StatusOr<GrowthPanel> MeasureRounds(const AnyProtocol& protocol, bool random_start) {
  absl::StatusOr<std::vector<CampaignRow>> rows = RunCampaign(
      protocol, {.families = {"ring", "ladder", "wheel", "geometric"},
                 .sizes = {32, 128, 512, 2048},
                 .daemons = {Daemon::kSynchronous, Daemon::kDistributed, Daemon::kStarving},
                 .seeds = 3,
                 .random_start = random_start});
  if (!rows.ok()) return rows.status();
  std::map<Node, double> most;
  std::map<std::tuple<std::string, Node, std::uint64_t>, CampaignRow> slowest;
  for (const CampaignRow& row : *rows) {
    if (row.ending != Ending::kLegal) return absl::InternalError(protocol.name + " ended wrong");
    most[row.size] = std::max(most[row.size], static_cast<double>(*row.stats.rounds) / row.nodes);
    CampaignRow& kept = slowest.try_emplace({row.family, row.size, row.seed}, row).first->second;
    kept.stats.rounds = std::max(kept.stats.rounds, row.stats.rounds);
  }
  for (const auto& [size, rounds] : most) {
    std::cout << R"({"task":")" << protocol.name << R"(","size":)" << size << R"(,"rounds":)"
              << rounds << "}\n";
  }
  rows->clear();
  for (const auto& [graph, row] : slowest) rows->push_back(row);
  return GrowthOf(*rows, Measure::kRounds, protocol.name);
}

absl::Status MeasureAll(const std::string& plot_path) {
  const std::vector<std::pair<AnyProtocol, bool>> tasks = {
      {BuiltInProtocol("tree-and-lead"), true},
      {RequestProtocol("switch", false), false},
      {RequestProtocol("permute", true), false},
      {BuiltInProtocol("nca"), true}};
  std::vector<GrowthPanel> panels;
  for (const auto& [protocol, random_start] : tasks) {
    absl::StatusOr<GrowthPanel> panel = MeasureRounds(protocol, random_start);
    if (!panel.ok()) return panel.status();
    panels.push_back(*std::move(panel));
  }
  return WriteWholeFile(plot_path, [&](std::ostream& out) { WriteGrowthPlot(out, panels); });
}

}  // namespace
}  // namespace stillwood::internal

int main(int argc, char** argv) {
  const absl::Status status = argc == 2
                                  ? stillwood::internal::MeasureAll(argv[1])
                                  : absl::InvalidArgumentError("usage: rounds_bench PLOT.svg");
  if (!status.ok()) std::cerr << status.message() << '\n';
  return status.ok() ? 0 : 1;
}
