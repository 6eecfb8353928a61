#include <ostream>
#include <string>

#include "expect.h"
#include "stillwood/io/events_file.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/io/node_names.h"
#include "stillwood/io/tree_file.h"
#include "stillwood/io/whole_file.h"
#include "stillwood/verify.h"

using namespace stillwood;

int main(int /*argc*/, char** argv) {
  const std::string folder = std::string(argv[1]) + "/";
  const ReadOptions options = {.format = "",
                               .radius = {},
                               .encoding = "",
                               .skip = 0,
                               .should_stop = {},
                               .header = true,
                               .separator = ",",
                               .columns = "",
                               .comments = ""};
  const GraphFile file = ReadGraph(folder + "network.csv", options).value();
  EXPECT(file.names.size() == 6 && file.names[0] == "hub" && file.positions.empty());
  EXPECT(NodeNames(std::vector<std::uint64_t>{7})[0] == "7" && Position().size() == 3);

  const Tree stored = ReadTree(folder + "tree.csv", file).value();
  const NodeNamer name = [&](Node v) { return file.names[v]; };
  const Certificate certificate = Verify(file.graph, stored, name).value();
  EXPECT(certificate.components == 1 && certificate.degree == 3);
  EXPECT(certificate.optimal == (certificate.lower_bound == 3));
  for (const char* tree : {"tree.csv", "tree.json", "tree.graphml", "tree.dot"}) {
    EXPECT(ReadTree(folder + tree, file).value() == stored);
    EXPECT(CheckTreePath(tree).ok() && WriteTree(tree, file, stored).ok());
    EXPECT(ReadTree(tree, file).value() == stored);
  }
  EXPECT(CheckTreePath("tree.svg", file.graph).ok() && WriteTree("tree.svg", file, stored).ok());

  const EventsFile events = ReadEvents(folder + "storm.events", file).value();
  EXPECT(!events.bursts.empty() && events.after.graph.edge_count() == file.graph.edge_count() - 1);
  EXPECT(CheckWritable("notes.txt").ok());
  EXPECT(WriteWholeFile("notes.txt", [&](std::ostream& out) { out << file.notes.size(); }).ok());
}
