// The figures behind the page's chart, against counting them afresh.
#include "pictures/src/page/timeline.h"

#include <gtest/gtest.h>

#include <set>

#include "pictures/src/page/tree_follower.h"
#include "stillwood/random.h"

namespace stillwood::internal {
namespace {

TEST(Timeline, CountsDistinctNodesInFewSpans) {
  for (const Node steps : {1U, 512U, 513U, 20'000U}) {
    Random random(steps);
    Timeline timeline(40);
    std::vector<Node> movers;
    for (Node step = 0; step < steps; ++step) {
      timeline.BeginStep();
      timeline.CountMove(movers.emplace_back(random.Below(40)), step == 0 ? 0 : 1);
      if (step == steps / 2) timeline.CountFault();
      timeline.EndStep(steps - step);
    }
    const std::size_t length = timeline.steps_in_span();
    ASSERT_EQ(timeline.spans().size(), (steps + length - 1) / length);
    EXPECT_LE(timeline.spans().size(), Timeline::kMaxSpans);
    EXPECT_TRUE(length == 1 || timeline.spans().size() > Timeline::kMaxSpans / 2);
    for (std::size_t first = 0; first < steps; first += length) {
      const auto part = std::span(movers).subspan(first, std::min(length, steps - first));
      const auto [degree, active, has_fault, moves_by_group] = timeline.spans()[first / length];
      EXPECT_EQ(degree, steps - first);
      EXPECT_EQ(active, std::set(part.begin(), part.end()).size());
      EXPECT_EQ(moves_by_group[1], part.size() - (first == 0 ? 1 : 0));
      EXPECT_EQ(has_fault, first / length == steps / 2 / length);
    }
  }
}

TEST(Timeline, GroupsRulesByLayer) {
  std::vector<std::string> rules = {"a/x", "b", "a/y"};
  for (char name = 'c'; name <= 'n'; ++name) rules.emplace_back(1, name);
  EXPECT_EQ(GroupRules(rules),
            (std::vector<std::size_t>{0, 1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 11, 11}));
}

TEST(TreeFollower, KnowsTheDegreeOfAnyPointers) {
  const std::vector<Edge> edges = {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 2}, {3, 4}};
  const Graph graph = *Graph::FromEdges(5, edges);
  const TraceHeader header = {"any", {}, {"parent"}, {}, 0};
  const std::vector<std::string> values = {"1", "1", "2", "3", "4", "5", "-", "0", "4294967297"};
  TreeFollower follower(graph, header);
  std::vector<std::string> pointers(5);
  Random random(1);
  for (int move = 0; move < 5000; ++move) {
    const Node mover = random.Below(5);
    follower.Set(mover, 0, pointers[mover] = values[random.Below(9)]);
    std::vector<Node> degrees(5);
    for (const auto [u, v] : edges) {
      if (pointers[u] != std::to_string(v + 1) && pointers[v] != std::to_string(u + 1)) continue;
      ++degrees[u];
      ++degrees[v];
    }
    ASSERT_EQ(follower.degree(), std::ranges::max(degrees));
  }
}

}  // namespace
}  // namespace stillwood::internal
