// The model checker at its limits, and how near `worst` comes to its exact figures.
//
//   checker_bench [check|worst] [FIRST_SEED]
//   checker_bench central|distributed    The one row that python_protocols.py compares with.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>
#include <string_view>

#include "stillwood/examples/independent_set.h"
#include "stillwood/examples/k_state_ring.h"
#include "stillwood/examples/matching.h"
#include "stillwood/examples/shortest_paths.h"
#include "stillwood/examples/unison.h"
#include "stillwood/generate.h"
#include "stillwood/internal/any_protocol_of.h"
#include "tests/support/rings.h"
#include "workbench/src/run_protocol.h"
#include "workbench/src/worst_case.h"

namespace stillwood::internal {
namespace {

double CpuSeconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

CheckResult Checked(const AnyProtocol& protocol, const Graph& graph, Daemon daemon) {
  CheckResult result =
      CheckProtocol(protocol, {.graph = graph, .search = {.daemon = daemon, .measure_time = true}})
          .value()
          .total;
  if (result.outcome == CheckResult::Outcome::kHolds) return result;
  std::fprintf(stderr, "%s does not pass: %s\n", protocol.name.c_str(), result.violation.c_str());
  std::abort();
}

void TimeCheck(const AnyProtocol& protocol, Node nodes, Daemon daemon = Daemon::kCentral) {
  const double start = CpuSeconds();
  const CheckResult result = Checked(protocol, test::RingOf(nodes), daemon);
  std::printf("| %s of %u | %.0f | %.7g | %.2f |\n", protocol.name.c_str(), nodes,
              static_cast<double>(result.states), result.expected_steps.value_or(0),
              CpuSeconds() - start);
}

void CompareWorst(const AnyProtocol& protocol, const char* family, Node nodes, Measure measure,
                  std::uint64_t first_seed) {
  constexpr std::uint64_t kSeeds = 3;
  const Graph graph = Generate(family, nodes, 1).value();
  const CheckResult exact = Checked(protocol, graph, protocol.SearchDaemon());
  std::string found;
  const double start = CpuSeconds();
  for (std::uint64_t seed = first_seed; seed < first_seed + kSeeds; ++seed) {
    const WorstCase worst =
        FindWorstCase(protocol, *protocol.make(graph, {graph.node_count()}).value(),
                      {.measure = measure, .daemon = protocol.SearchDaemon(), .seed = seed})
            .value();
    found += (found.empty() ? "" : ", ") + std::to_string(Measured(worst.stats, measure));
  }
  const auto most = measure == Measure::kSteps ? exact.worst_steps : exact.worst_moves;
  std::printf("| %s, %s of %u, %s | %s | %s | %.1f |\n", protocol.name.c_str(), family, nodes,
              std::string(NameOf(measure)).c_str(), std::to_string(most.value_or(0)).c_str(),
              found.c_str(), (CpuSeconds() - start) / kSeeds);
}

void RunBenchmarks(std::string_view part, std::uint64_t seed) {
  const AnyProtocol three_state = AnyProtocolOf<test::ThreeStateRing>("three-state ring");
  if (part == "central") return TimeCheck(three_state, 13);
  if (part == "distributed") return TimeCheck(three_state, 13, Daemon::kDistributed);
  if (part != "worst") {
    std::puts("| | states | steps | CPU seconds |\n| --- | ---: | ---: | ---: |");
    TimeCheck(AnyProtocolOf<test::RandomizedRing>("randomized ring"), 11);
    TimeCheck(three_state, 17);
  }
  if (part == "check") return;
  std::puts("| | exact | found | CPU seconds |\n| --- | ---: | ---: | ---: |");
  for (Node n = 10; n <= 13; ++n) CompareWorst(three_state, "ring", n, Measure::kSteps, seed);
  CompareWorst(AnyProtocolOf<KStateRing>("token-ring"), "ring", 7, Measure::kMoves, seed);
  CompareWorst(AnyProtocolOf<Matching>("matching"), "complete", 7, Measure::kSteps, seed);
  CompareWorst(AnyProtocolOf<IndependentSet>("independent-set"), "grid", 16, Measure::kMoves, seed);
  CompareWorst(AnyProtocolOf<Unison>("unison"), "ring", 4, Measure::kSteps, seed);
  CompareWorst(AnyProtocolOf<ShortestPaths>("shortest-paths"), "path", 5, Measure::kSteps, seed);
}

}  // namespace
}  // namespace stillwood::internal

int main(int argc, char** argv) {
  stillwood::internal::RunBenchmarks(argc > 1 ? argv[1] : "",
                                     argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 1);
}
