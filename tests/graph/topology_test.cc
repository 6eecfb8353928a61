#include "graph/src/topology.h"

#include <gmock/gmock.h>

#include "tests/support/graphs.h"

namespace stillwood::internal {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Topology, AnswersForNodesThatEventsHaveTouchedAndForTheOthers) {
  using enum Event::Kind;
  const Graph graph = test::MakeGraph(5, {{0, 1}, {0, 2}, {2, 3}, {3, 4}});
  Topology topology(graph);
  ASSERT_EQ(topology.ApplyAll({{kRemoveLink, 1, 0}, {kAddNode, 5}, {kAddLink, 0, 5}}),
            absl::OkStatus());
  EXPECT_TRUE(topology.AreLinked(5, 0));
  EXPECT_TRUE(topology.AreLinked(3, 2));
  EXPECT_FALSE(topology.AreLinked(0, 1));
  EXPECT_FALSE(topology.AreLinked(3, kNoNode));
  EXPECT_THAT(topology.OtherEnds({kRemoveNode, 0}), ElementsAre(2, 5));
  EXPECT_THAT(topology.OtherEnds({kRemoveNode, 3}), ElementsAre(2, 4));
  EXPECT_THAT(topology.OtherEnds({kAddLink, 1, 4}), ElementsAre(4));
  EXPECT_THAT(topology.OtherEnds({kCorrupt, 0}), IsEmpty());
  EXPECT_EQ(topology.edits().size(), 3);
}

}  // namespace
}  // namespace stillwood::internal
