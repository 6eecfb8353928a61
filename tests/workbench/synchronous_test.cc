// The synchronous engine against a daemon that chooses every node, which takes the plain one.
#include <gtest/gtest.h>

#include "catalog/src/protocols.h"
#include "stillwood/corrupt.h"
#include "stillwood/generate.h"
#include "stillwood/run.h"

namespace stillwood::internal {
namespace {

TEST(SynchronousEngine, GivesTheRunOfThePlainDaemonOnAnyNumberOfThreads) {
  const Graph graph = Generate("geometric", 2500, 1).value();
  const CustomDaemon everyone = [](Turn& turn) {
    for (const Move move : turn.enabled()) turn.Choose(move.node);
  };
  for (const char* name : {"batch", "colouring", "matching"}) {
    std::vector<std::string> runs;
    for (const int threads : {0, 1, 2}) {
      const auto network = BuiltInProtocol(name).make(graph, {graph.node_count()}).value();
      Random random(1);
      ScrambleAll(*network, random);
      const RunStats stats =
          stillwood::Run(*network, {.daemon = Daemon::kSynchronous,
                                    .custom_daemon = threads == 0 ? everyone : nullptr,
                                    .threads = threads,
                                    .max_moves = 200'000})
              .value();
      runs.push_back(::testing::PrintToString(
          std::tuple(stats.silent, stats.moves, stats.moves_by_rule, stats.steps, stats.rounds)));
      for (Node v = 0; v < graph.node_count(); ++v) runs.back() += network->Describe(v);
    }
    EXPECT_TRUE(runs[0] == runs[1] && runs[0] == runs[2]) << name;
  }
}

}  // namespace
}  // namespace stillwood::internal
