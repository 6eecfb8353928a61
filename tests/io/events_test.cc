#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "stillwood/io/events_file.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

class Events : public testing::Test {
 protected:
  absl::StatusOr<EventsFile> Read(const std::string& script) const {
    return ReadEvents(folder.Write("script", script), file);
  }

  ScratchFolder folder;
  GraphFile file = {Graph::FromEdges(3, std::vector<Edge>{{0, 1}, {1, 2}}).value(),
                    NodeNames(std::vector<std::string>{"a", "New York", "c"})};
};

TEST_F(Events, BecomeBurstsUnderTheGraphsNames) {
  const EventsFile events = Read(
                                "# A storm.\r\n"
                                "wait\n"
                                "corrupt c  # and a remark\n"
                                "\tremove-link \"New York\" a\n"
                                "wait\n\nwait\n"
                                "add-node \"#\"\"d\"\n"
                                "add-link c \"#\"\"d\"\n"
                                "remove-node a")
                                .value();
  using enum Event::Kind;
  EXPECT_EQ(events.bursts,
            (std::vector<Burst>{{{kCorrupt, 2}, {kRemoveLink, 1, 0}},
                                {{kAddNode, 3}, {kAddLink, 2, 3}, {kRemoveNode, 0}}}));
  EXPECT_EQ(Drawing(events.after), "New York-c c-#\"d");
}

TEST_F(Events, ANodeThatReturnsKeepsItsPlace) {
  EXPECT_EQ(Drawing(Read("remove-node a\nadd-node a\nadd-link c a\n").value().after),
            "a-c New York-c");
}

TEST_F(Events, PositionsStayUnlessANodeHasNone) {
  file.positions = {{1, 0, 0}, {2, 0, 0}, {3, 0, 0}};
  EXPECT_EQ(Read("remove-node a\n").value().after.positions,
            (std::vector<Position>{{2, 0, 0}, {3, 0, 0}}));
  const GraphFile grown = Read("remove-node a\nadd-node d\n").value().after;
  EXPECT_THAT(grown.positions, testing::IsEmpty());
  EXPECT_THAT(grown.notes, testing::ElementsAre(testing::HasSubstr("no positions")));
}

TEST_F(Events, AnErrorNamesTheFileTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {"# Nothing.\nwait\n", ": it holds no events"},
      {"\nbreak a\n", ", line 2: 'break' is not corrupt, add-link"},
      {"wait 5\n", ", line 1: wait lasts until silence"},
      {"add-link a\n", ", line 1: add-link takes 2 nodes, not 1"},
      {"corrupt New York\n", ", line 1: corrupt takes 1 node, not 2; put a name with spaces in"},
      {"corrupt \"New York\n", ", line 1: a quote is never closed"},
      {"add-node \"\"\n", ", line 1: a name is empty"},
      {"add-link a d\n", ", line 1: there is no node 'd'"},
      {"add-node c\n", ", line 1: node 'c' is there already"},
      {"remove-link a c\n", ", line 1: 'a' and 'c' are not linked"},
      {"remove-node c\nwait\ncorrupt c\n", ", line 3: node 'c' has been removed"}};
  for (const auto& [script, cause] : refusals) {
    EXPECT_THAT(std::string(Read(script).status().message()),
                testing::StartsWith(folder.Path("script") + cause));
  }
  EXPECT_TRUE(absl::IsNotFound(ReadEvents(folder.Path("missing"), file).status()));
}

}  // namespace
}  // namespace stillwood
