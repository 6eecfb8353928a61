#include "stillwood/internal/layout.h"

#include <gtest/gtest.h>
#include <oneapi/tbb/task_arena.h>

#include "stillwood/generate.h"
#include "tests/support/graphs.h"

namespace stillwood {
namespace {

TEST(Layout, KeepsEveryLinkAndKnowsItsBorders) {
  for (const std::string_view family : GraphFamilies()) {
    SCOPED_TRACE(family);
    const Graph graph = test::DisjointUnion(*Generate(family, 300, 1), *Generate("path", 5, 1));
    const internal::Layout layout(graph);
    for (Node v = 0; v < graph.node_count(); ++v) {
      const internal::Slot slot = layout.slot_of(v);
      const internal::BlockIndex block = layout.block_of(slot);
      ASSERT_EQ(layout.node_at(slot), v);
      ASSERT_TRUE(layout.first_slot(block) <= slot && slot < layout.first_slot(block + 1));
      std::vector<Node> linked;
      bool leaves_block = false;
      for (const internal::Link link : layout.links(slot)) {
        ASSERT_EQ(link.id, IdOf(layout.node_at(link.slot)));
        linked.push_back(NodeOf(link.id));
        leaves_block |= layout.block_of(link.slot) != block;
      }
      ASSERT_TRUE(std::ranges::equal(linked, graph.neighbors(v)));
      ASSERT_EQ(layout.on_border(slot), leaves_block);
    }
  }
}

TEST(Layout, PlacesEachNodeOnceWhenThreadsBuildIt) {
  for (const std::string_view family : {"road", "rmat", "path", "hubs"}) {
    const Graph graph = *Generate(family, 80'000, 1);
    const internal::Layout layout(graph);
    for (Node v = 0; v < graph.node_count(); ++v) {
      ASSERT_EQ(layout.node_at(layout.slot_of(v)), v) << family;
      ASSERT_EQ(layout.links(layout.slot_of(v)).size(), graph.degree(v)) << family;
    }
  }
}

TEST(Layout, HasBlocksForEveryThread) {
  const Graph graph = *Generate("grid", 10'000, 1);
  const auto blocks = [&] { return internal::Layout(graph).block_count(); };
  EXPECT_LE(tbb::task_arena(1).execute(blocks), 64);
  EXPECT_GE(tbb::task_arena(64).execute(blocks), 8 * 64);
}

TEST(Layout, PutsMostNodesOfASpatialGraphInsideBlocks) {
  const internal::Layout layout(*Generate("geometric", 40'000, 1));
  Node on_border = 0;
  for (Node slot = 0; slot < layout.node_count(); ++slot) on_border += layout.on_border(slot);
  EXPECT_LT(on_border, layout.node_count() / 2);
}

}  // namespace
}  // namespace stillwood
