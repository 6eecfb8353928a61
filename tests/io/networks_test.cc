// Real networks from $STILLWOOD_GRAPHS, and awkward files from inputs/, dialects/ and misreads/
// beside it. Each folder has an expected.tsv with their sizes.
#include <gtest/gtest.h>

#include <cstdlib>
#include <map>
#include <string>

#include "io/src/text/words.h"
#include "tests/io/files.h"

namespace stillwood {
namespace {

using internal::TakeUntil;

std::size_t CountComponents(const Graph& graph) {
  std::size_t components = 0;
  std::vector<bool> is_reached(graph.node_count());
  for (Node root = 0; root < graph.node_count(); ++root) {
    if (is_reached[root]) continue;
    ++components;
    for (std::vector<Node> stack = {root}; !stack.empty();) {
      const Node u = stack.back();
      stack.pop_back();
      if (is_reached[u]) continue;
      is_reached[u] = true;
      stack.insert(stack.end(), graph.neighbors(u).begin(), graph.neighbors(u).end());
    }
  }
  return components;
}

void ExpectSizes(const std::string& folder) {
  const std::string table = Contents(folder + "/expected.tsv");
  std::string_view rest = table;
  const std::string_view header = TakeUntil(rest, '\n');
  ASSERT_FALSE(rest.empty()) << folder;
  while (!rest.empty()) {
    std::map<std::string_view, std::string> row;
    for (std::string_view keys = header, cells = TakeUntil(rest, '\n'); !keys.empty();) {
      row[TakeUntil(keys, '\t')] = TakeUntil(cells, '\t');
    }
    const auto file =
        ReadGraph(folder + "/" + row["file"], {.radius = internal::ParseReal(row["radius"])});
    if (row["nodes"] == "refuse" || (row["will_also_do"] == "a refusal" && !file.ok())) {
      EXPECT_TRUE(absl::IsInvalidArgument(file.status())) << row["file"];
      continue;
    }
    ASSERT_TRUE(file.ok()) << file.status();
    EXPECT_EQ(std::to_string(file->graph.node_count()), row["nodes"]) << row["file"];
    EXPECT_EQ(std::to_string(file->graph.edge_count()), row["edges"]) << row["file"];
    EXPECT_EQ(std::to_string(CountComponents(file->graph)), row["components"]) << row["file"];
  }
}

TEST(Networks, HaveTheirKnownSizes) {
  const char* const folder = std::getenv("STILLWOOD_GRAPHS");  // NOLINT(concurrency-mt-unsafe)
  if (folder == nullptr || *folder == '\0') GTEST_SKIP() << "STILLWOOD_GRAPHS is not set";
  ExpectSizes(folder);
  ExpectSizes(std::string(folder) + "/../inputs");
  ExpectSizes(std::string(folder) + "/../dialects");
  ExpectSizes(std::string(folder) + "/../misreads");
}

}  // namespace
}  // namespace stillwood
