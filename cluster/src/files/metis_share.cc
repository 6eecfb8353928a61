// METIS with nodes from 1. A row's node follows from the rows on the ranks before.
#include <utility>

#include "cluster/src/files/distributed_listing.h"
#include "io/src/formats/metis.h"

namespace stillwood::internal::mpi {

DistributedListing ReadMetisShare(FileShare& file) {
  const World& world = file.world();
  MetisRows rows(file.input(), file.found());
  NumberedGraph& graph = rows.graph();
  file.CheckHeadSufficed();
  file.ReadBody([&] { rows.Read(file.first_line()); });
  if (graph.first_number() == 0) FailAt(0, "its nodes are numbered from 0");

  const auto [all, filled] = rows.counts();
  const MetisRows::RowCounts in_file = {world.Sum(all), world.Sum(filled)};
  rows.NumberRows({world.SumBefore(all), world.SumBefore(filled)}, in_file);
  if (world.Sum(Imbalance(graph.edges())) != 0) {
    FailAt(0, "an edge is listed more often from one of its ends");
  }
  if (rows.KeepEachEdgeOnce().second > 0) FailAt(0, "a node lists itself");
  const std::uint64_t edges = world.Sum(graph.edges().size());
  rows.CheckCounts(in_file.all, edges, 0);
  CheckDeclaredNodes(file.input().limits(), graph.header_line(), graph.node_count(), edges);
  file.NoteUnendedLastLine();
  for (Edge& edge : graph.edges()) edge = {edge.u - 1, edge.v - 1};
  return NumberInTurn(world, 1, graph.node_count(), std::move(graph.edges()));
}

}  // namespace stillwood::internal::mpi
