#include "stillwood/graph.h"

#include <gmock/gmock.h>

#include "tests/support/graphs.h"

namespace stillwood {
namespace {

using testing::ElementsAre;

TEST(Graph, DropsLoopsAndRepeatsAndSortsRows) {
  const Graph graph = test::MakeGraph(4, {{2, 0}, {0, 2}, {1, 1}, {0, 1}, {2, 0}});
  EXPECT_EQ(graph.edge_count(), 2);
  EXPECT_THAT(graph.Edges(), ElementsAre(Edge{0, 1}, Edge{0, 2}));
  EXPECT_EQ(graph.degree(3), 0);
  EXPECT_TRUE(graph.HasEdge(2, 0));
  EXPECT_FALSE(graph.HasEdge(1, 1));
  EXPECT_FALSE(graph.HasEdge(kNoNode, 0));
}

TEST(Graph, RefusesNodesOutOfRange) {
  EXPECT_FALSE(Graph::FromEdges(2, std::vector<Edge>{{0, 2}}).ok());
  EXPECT_FALSE(Graph::FromEdges(Graph::kMaxNodes + 1, {}).ok());
}

}  // namespace
}  // namespace stillwood
