// Bounds, the exact search, local repair on a live network, and the newer options for files.
#include <cstdint>
#include <string>
#include <vector>

#include "expect.h"
#include "stillwood/bound.h"
#include "stillwood/generate.h"
#include "stillwood/io/graph_file.h"
#include "stillwood/live_network.h"
#include "stillwood/mdst.h"
#include "stillwood/min_degree.h"
#include "stillwood/verify.h"

using namespace stillwood;

void UseBounds() {
  // Without node 0 there are three parts.
  const Graph graph =
      Graph::FromEdges(5, std::vector<Edge>{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 2}}).value();
  const MdstResult result = MinimumDegreeTree(graph, Algorithm::kExact).value();
  EXPECT(result.degree == 3 && !result.protocol && result.proof.bound == 3);
  EXPECT(result.certificate && result.certificate->optimal);
  BoundProof found;
  EXPECT(VerifyWithProof(graph, result.tree, found).value().lower_bound == 3);
  EXPECT(found.bound == 3 && VerifyBound(graph, found).ok() && !DescribeBound(found).empty());

  BoundProof own = {
      .bound = 3, .reason = BoundReason::kCutNode, .nodes = {0}, .others = {}, .count = 3};
  EXPECT(VerifyBound(graph, own).ok());
  EXPECT(DescribeBound(own, [](Node) { return "Denver"; }).find("Denver") != std::string::npos);
  own.bound = own.count = 4;
  EXPECT(absl::IsInvalidArgument(VerifyBound(graph, own)));

  using enum BoundReason;
  EXPECT(NameOf(kSize) == "size" && NameOf(kMarks) == "marks" && NameOf(kCutNode) == "cut-node");
  EXPECT(NameOf(kEndBlocks) == "end-blocks" && NameOf(kFlow) == "flow");
  EXPECT(NameOf(kSearch) == "search" && Progress().searches == 0);

#ifdef CAN_SEARCH
  const Graph grid = Generate("grid", 25, 1).value();
  EXPECT(MinimumDegreeTree(grid, Algorithm::kExact).value().degree == 2);
#endif
}

void UseLocalRepair(Daemon daemon) {
  const Graph wheel = Generate("wheel", 8, 1).value();
  Network<MinDegree> network(
      wheel, {.pace = MinDegree::Pace::kBatch, .repair = MinDegree::Repair::kLocal});
  LiveNetwork live(network, {.run = {.daemon = daemon, .threads = 2}});

  // The changes alone keep a copy of the tree up to date.
  std::vector<Node> parents(wheel.node_count(), kNoNode);
  const auto heal = [&] {
    EXPECT(live.WaitForSilence().value().silent);
    for (const ParentChange& change : live.TakeParentChanges()) {
      EXPECT(change == ParentChange{change.node, parents[change.node], change.after});
      parents[change.node] = change.after;
    }
    live.Snapshot([&](const Graph& graph) {
      const Tree tree = TreeOf(network);
      EXPECT(tree.parent == parents && Verify(graph, tree).ok());
      EXPECT(network[5].tree.root == IdOf(0) && network[5].tree.parent == IdOf(parents[5]));
    });
    EXPECT(live.TakeParentChanges().empty());
  };
  heal();
  const Node lost = parents[5];
  EXPECT(live.Apply({{Event::Kind::kRemoveLink, 5, lost}}).ok());
  heal();
  EXPECT(parents[5] != lost);
  EXPECT(absl::IsInvalidArgument(live.Apply({{Event::Kind::kRemoveLink, 5, lost}})));
  EXPECT(live.Apply({{Event::Kind::kAddLink, 5, lost}, {Event::Kind::kCorrupt, 3}}).ok());
  heal();
  EXPECT(live.Stop().ok());
  EXPECT(absl::IsFailedPrecondition(live.Apply({{Event::Kind::kCorrupt, 3}})));
}

void UseRepairByWaves() {
  EXPECT(MinDegree().repair == MinDegree::Repair::kByWaves);
  const Graph ring = Generate("ring", 6, 1).value();
  Network<MinDegree> network(ring);
  LiveNetwork live(network, {.run = {.daemon = Daemon::kCentral}});
  EXPECT(live.WaitForSilence().ok());
  EXPECT(live.Apply({{Event::Kind::kRemoveLink, 0, ring.neighbors(0)[0]}}).ok());
  EXPECT(live.WaitForSilence().value().silent && live.Stop().ok());
  EXPECT(network.Everywhere(MinDegree::Accepts));
  EXPECT(network[0].tree.size == 6 && network[ring.neighbors(0)[0]].tree.distance == 5);
}

void UseFiles(const std::string& folder) {
  const GraphFile file =
      ReadGraph(folder + "/gaps.csv", {.missing = "nobody", .sheet = ""}).value();
  EXPECT(file.graph.node_count() == 4 && file.graph.edge_count() == 3);
  const NodeNames names = NodeNames(std::vector<std::uint64_t>{7, 8}).WithLabels({"Oslo", ""});
  EXPECT(names.has_labels() && names.label(0) == "Oslo" && names.label(1) == "8");
}

int main(int /*argc*/, char** argv) {
  UseBounds();
  UseLocalRepair(Daemon::kCentral);
  UseLocalRepair(Daemon::kConcurrent);
  UseRepairByWaves();
  UseFiles(argv[1]);
}
