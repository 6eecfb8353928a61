// What a tree costs over lossy messages, and how well it holds. Prints a line of JSON for each
// case. Usage: messages_bench [GRAPH | --loops]. The default is a geometric graph of 300 nodes.
#include <algorithm>
#include <array>
#include <iostream>
#include <string_view>

#include "absl/strings/str_format.h"
#include "catalog/src/protocols.h"
#include "catalog/src/soak_checks.h"
#include "runtime/src/messages/message_engine.h"
#include "stillwood/generate.h"
#include "stillwood/io/graph_file.h"
#include "workbench/src/churn.h"
#include "workbench/src/raise.h"

namespace stillwood::internal {
namespace {

constexpr int kSeeds = 5;
constexpr int kFirstPeriods = 50;
constexpr int kSilentPeriods = 5000;

// Means over the seeds, but for the largest.
struct Costs {
  double periods = 0;
  double messages = 0;
  double bytes = 0;
  std::uint64_t largest = 0;
  // Messages a period.
  double first_rate = 0;
  double silent_rate = 0;
};

void AddRun(const AnyProtocol& protocol, const Graph& graph, const ParameterValues& parameters,
            const RunOptions& options, Costs& costs) {
  const auto network = ValueOrRaise(protocol.make(graph, {graph.node_count(), {}, parameters}));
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
                     R"("largest": %d, "quieter": %f, "reached": %f})",
                     name, 100 * loss, costs.periods, costs.messages, costs.bytes, costs.largest,
                     costs.first_rate / costs.silent_rate, churn.reached)
              << '\n'
              << std::flush;
  }
}

// From a clean start: whether the parents, once they span, do so after every move, and whether
// their degree never rises.
void PrintLoopFreedom() {
  constexpr std::uint64_t kRuns = 200;
  constexpr std::array kFamilies = {"geometric", "uniform", "preferential", "gateways"};
  for (const double delay : {0.0, 3.0}) {
    for (const double loss : {0.0, 0.5}) {
      int broke = 0;
      int rose = 0;
      for (std::uint64_t seed = 1; seed <= kRuns; ++seed) {
        const Graph graph = ValueOrRaise(Generate(kFamilies[seed % kFamilies.size()], 40, seed));
        Network<MinDegree> network(graph, {.repair = MinDegree::Repair::kLocal});
        const auto stats = Run(network, {.daemon = Daemon::kMessages,
                                         .seed = seed,
                                         .observer = LoopFreedomObserver(graph, network),
                                         .messages = {.loss = loss, .delay = delay}});
        if (!stats.ok()) ++(stats.status().message() == "the tree broke" ? broke : rose);
      }
      std::cout << absl::StrFormat(R"({"case": "%.0f%%, %g", "runs": %d, "broke": %d, "rose": %d})",
                                   100 * loss, delay, kRuns, broke, rose)
                << '\n';
    }
  }
}

void PrintCosts(const Graph& graph) {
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
  if (argc > 1 && argv[1] == std::string_view("--loops")) {
    stillwood::internal::PrintLoopFreedom();
    return 0;
  }
  stillwood::internal::PrintCosts(argc > 1
                                      ? ValueOrRaise(stillwood::ReadGraph(argv[1])).graph
                                      : ValueOrRaise(stillwood::Generate("geometric", 300, 1)));
} catch (const stillwood::internal::RaisedError& raised) {
  std::cerr << raised.error << '\n';
  return 1;
}
