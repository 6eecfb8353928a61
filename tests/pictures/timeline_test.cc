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
      if (timeline.ends_span() || step + 1 == steps) timeline.SetDegree(step);
    }
    const std::size_t length = timeline.steps_in_span();
    ASSERT_EQ(timeline.spans().size(), (steps + length - 1) / length);
    EXPECT_LE(timeline.spans().size(), Timeline::kMaxSpans);
    EXPECT_TRUE(length == 1 || timeline.spans().size() > Timeline::kMaxSpans / 2);
    for (std::size_t first = 0; first < steps; first += length) {
      const auto part = std::span(movers).subspan(first, std::min(length, steps - first));
      const auto [degree, active, has_fault, moves_by_group] = timeline.spans()[first / length];
      EXPECT_EQ(degree, first + part.size() - 1);
      EXPECT_EQ(active, std::set(part.begin(), part.end()).size());
      EXPECT_EQ(moves_by_group[1], part.size() - (first == 0 ? 1 : 0));
      EXPECT_EQ(has_fault, first / length == steps / 2 / length);
    }
  }
}

TEST(Timeline, GroupsRulesByLayer) {
  std::vector<std::string> rules = {"a/x", "b", "a/y"};
  while (rules.size() < Timeline::kRuleGroups + 3) rules.push_back(std::to_string(rules.size()));
  const std::vector<std::size_t> groups = GroupRules(rules);
  EXPECT_EQ(std::vector(groups.begin(), groups.begin() + 4),
            (std::vector<std::size_t>{0, 1, 0, 2}));
  EXPECT_EQ(std::ranges::count(groups, Timeline::kRuleGroups - 1), 3);
}

TEST(TreeFollower, GivesADegreeOnlyToASpanningTree) {
  const std::vector<Edge> edges = {{0, 1}, {0, 2}, {0, 3}, {1, 2}};
  const GraphFile file = {*Graph::FromEdges(5, edges), {}};
  const TraceHeader header = {"any", {}, {"parent"}, {}, 0};
  TreeFollower follower(file, header);
  const auto degree_of = [&](const std::vector<std::string>& pointers) {
    for (Node v = 0; v < pointers.size(); ++v) follower.Set(v, 0, pointers[v]);
    return follower.Degree();
  };
  EXPECT_EQ(degree_of({"-", "1", "1", "1", "-"}), 3U);
  EXPECT_EQ(degree_of({"4294967298", "1", "2", "1", "0"}), 2U);
  EXPECT_EQ(degree_of({"-", "1", "1", "2", "-"}), std::nullopt);
  EXPECT_EQ(degree_of({"2", "1", "1", "1", "-"}), std::nullopt);
  EXPECT_EQ(degree_of({"-", "1", "2", "1", "-"}), 2U);
  follower.Apply({Event::Kind::kRemoveLink, 1, 2});
  EXPECT_EQ(follower.Degree(), std::nullopt);
  follower.Apply({Event::Kind::kRemoveNode, 2});
  EXPECT_EQ(follower.Degree(), 2U);
}

}  // namespace
}  // namespace stillwood::internal
