// What a tree costs over lossy messages, and how well it holds. Prints a line of JSON for each
// case. Usage: messages_bench [GRAPH]. The default is a geometric graph of 300 nodes.
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "catalog/src/protocols.h"
#include "graph/src/forest/forest.h"
#include "graph/src/forest/spanning_trees.h"
#include "runtime/src/messages/message_engine.h"
#include "runtime/src/trial/run_trial.h"
#include "stillwood/generate.h"
#include "stillwood/io/graph_file.h"
#include "workbench/src/churn.h"
#include "workbench/src/raise.h"

namespace stillwood::internal {
namespace {

constexpr int kSeeds = 5;
constexpr int kFirstPeriods = 50;
constexpr int kSilentPeriods = 5000;

// Means over the seeds, but for the two counts.
struct Costs {
  double periods = 0;
  double messages = 0;
  double bytes = 0;
  std::uint64_t largest = 0;
  // Messages a period.
  double first_rate = 0;
  double silent_rate = 0;
  // The runs in which the parents, having spanned, formed a loop.
  int looped = 0;
};

void AddRun(const AnyProtocol& protocol, const Graph& graph, const ParameterValues& parameters,
            RunOptions options, Costs& costs) {
  const auto network = ValueOrRaise(protocol.make(graph, {graph.node_count(), {}, parameters}));
  const Machine& machine = MachineOf(*network);
  const Field& parent = *ParentField(machine.schema());
  Tree tree = ParentsOf(*network);
  bool has_spanned = false;
  bool has_looped = false;
  options.observer = [&](std::span<const Move> moves) {
    const Node v = moves.front().node;
    const std::byte* const reg = machine.register_at(machine.layout().slot_of(v));
    const Node now = NodeOf(Id{static_cast<std::uint32_t>(parent.Read(reg))});
    if (std::exchange(tree.parent[v], now) == now) return absl::OkStatus();
    has_looped |= has_spanned && std::ranges::count(TopsOf(tree.parent), kNoNode) != 0;
    has_spanned = has_spanned || IsSpanningTree(graph, tree);
    return absl::OkStatus();
  };
  MessageEngine engine(*network, options);
  const RunStats& stats = engine.Stats();
  const auto rate_over = [&](int periods) {
    const std::uint64_t before = stats.messages;
    for (int i = 0; i < periods; ++i) RaiseIfError(engine.RunPeriod());
    return static_cast<double>(stats.messages - before) / periods;
  };
  RaiseIfError(engine.Run([&](auto) { return stats.rounds == kFirstPeriods; }));
  costs.first_rate += static_cast<double>(stats.messages) / static_cast<double>(*stats.rounds);
  RaiseIfError(engine.Run([](auto) { return false; }));
  if (!protocol.IsLegal(*network)) Raise(absl::InternalError("silent, but not legal"));

  const double shares = static_cast<double>(graph.node_count()) * kSeeds;
  costs.periods += static_cast<double>(*stats.rounds) / kSeeds;
  costs.messages += static_cast<double>(stats.messages) / shares;
  costs.bytes += static_cast<double>(stats.message_bytes) / shares;
  costs.largest = std::max(costs.largest, stats.largest_message);
  costs.looped += has_looped ? 1 : 0;
  rate_over(1 << NodeOptions().doublings);
  costs.silent_rate += rate_over(kSilentPeriods);
}

void PrintRows(const char* name, const AnyProtocol& protocol, const Graph& graph,
               const ParameterValues& parameters) {
  for (const double loss : {0.0, 0.2, 0.5}) {
    Costs costs;
    for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
      AddRun(protocol, graph, parameters, {.seed = seed, .messages = {.loss = loss}}, costs);
    }
    const ChurnResult churn =
        ValueOrRaise(RunChurn(protocol, graph,
                              {.outages = {.failures = 100, .rate = 1e-4, .downtime = 20'000},
                               .daemon = Daemon::kMessages,
                               .parameters = parameters,
                               .messages = {.loss = loss}}));
    if (!churn.legal) Raise(absl::InternalError("not legal after churn"));
    std::cout << absl::StrFormat(
                     R"({"case": "%s, %.0f%%", "periods": %f, "messages": %f, "bytes": %f, )"
                     R"("largest": %d, "quieter": %f, "looped": %d, "reached": %f})",
                     name, 100 * loss, costs.periods, costs.messages, costs.bytes, costs.largest,
                     costs.first_rate / costs.silent_rate, costs.looped, churn.reached)
              << '\n'
              << std::flush;
  }
}

void PrintTable(const Graph& graph) {
  PrintRows("`batch`", BuiltInProtocol("batch"), graph, {});
  PrintRows("`batch` with a cap of 4", BuiltInProtocol("batch"), graph,
            {.wanted = {.max_degree = 4}});
  // Its constant only bounds the distances, and churn adds no new node.
  AnyProtocol bfs_tree = BuiltInProtocol("bfs-tree");
  bfs_tree.knows = Knowledge::kNothing;
  PrintRows("`bfs-tree`", bfs_tree, graph, {});
}

}  // namespace
}  // namespace stillwood::internal

int main(int argc, char** argv) try {
  using stillwood::internal::ValueOrRaise;
  stillwood::internal::PrintTable(argc > 1
                                      ? ValueOrRaise(stillwood::ReadGraph(argv[1])).graph
                                      : ValueOrRaise(stillwood::Generate("geometric", 300, 1)));
} catch (const stillwood::internal::RaisedError& raised) {
  std::cerr << raised.error << '\n';
  return 1;
}
