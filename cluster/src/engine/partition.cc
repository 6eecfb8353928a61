#include "cluster/src/engine/partition.h"

#include <mpi.h>

#include <cstdio>
#include <limits>
#include <optional>

#include "absl/cleanup/cleanup.h"
#include "io/src/text/catch_read_errors.h"
#include "io/src/text/text_input.h"

// It uses the declarations of <cstdio> and <mpi.h> without including them.
#include <ptscotch.h>

namespace stillwood::internal::mpi {
namespace {

// Rows as PT-Scotch takes them. Neither vector is empty, since a null array means something else.
struct ScotchRows {
  explicit ScotchRows(const DistributedGraph& graph) {
    for (std::size_t i = 0; i < graph.distribution().size(); ++i) {
      neighbors.insert(neighbors.end(), graph.neighbors(i).begin(), graph.neighbors(i).end());
      offsets.push_back(static_cast<SCOTCH_Num>(neighbors.size()));
    }
    neighbors.push_back(0);
  }

  std::vector<SCOTCH_Num> offsets = {0};
  std::vector<SCOTCH_Num> neighbors;
};

// Returns whether it worked.
bool RunScotch(ScotchRows& rows, SCOTCH_Num parts, SCOTCH_Num* part_of) {
  constexpr double kImbalance = 0.03;
  SCOTCH_Context context;
  SCOTCH_Dgraph graph;
  SCOTCH_Dgraph graph_in_context;
  SCOTCH_Strat strategy;
  SCOTCH_contextInit(&context);
  SCOTCH_dgraphInit(&graph, MPI_COMM_WORLD);
  SCOTCH_dgraphInit(&graph_in_context, MPI_COMM_WORLD);
  SCOTCH_stratInit(&strategy);
  const absl::Cleanup release = [&] {
    SCOTCH_stratExit(&strategy);
    SCOTCH_dgraphExit(&graph_in_context);
    SCOTCH_dgraphExit(&graph);
    SCOTCH_contextExit(&context);
  };
  const auto nodes = static_cast<SCOTCH_Num>(rows.offsets.size() - 1);
  const SCOTCH_Num arcs = rows.offsets.back();
  // On one thread, since its others would call MPI too.
  return SCOTCH_contextThreadSpawn(&context, 1, nullptr) == 0 &&
         SCOTCH_dgraphBuild(&graph, 0, nodes, nodes, rows.offsets.data(), nullptr, nullptr, nullptr,
                            arcs, arcs, rows.neighbors.data(), nullptr, nullptr) == 0 &&
         SCOTCH_contextBindDgraph(&context, &graph, &graph_in_context) == 0 &&
         SCOTCH_stratDgraphMapBuild(&strategy, SCOTCH_STRATSPEED, parts, parts, kImbalance) == 0 &&
         SCOTCH_dgraphPart(&graph_in_context, parts, &strategy, part_of) == 0;
}

// The next node's part, or nothing at the end of the file.
std::optional<std::uint32_t> NextPart(TextInput& input, std::size_t ranks) {
  const auto line = input.NextContentLine("%#");
  if (!line) return std::nullopt;
  const auto part = ParseUnsigned(*line);
  if (!part || *part >= ranks) {
    input.Fail("expected a part from 0 to ", ranks - 1, ", one for each rank, found ",
               Quoted(*line));
  }
  return static_cast<std::uint32_t>(*part);
}

}  // namespace

Owners Partition(const DistributedGraph& graph) {
  constexpr std::size_t kFewestNodesToARank = 8;
  const World& world = graph.world();
  const Distribution& distribution = graph.distribution();
  if (world.size() == 1 || graph.edge_count() == 0 ||
      graph.node_count() < kFewestNodesToARank * world.size()) {
    return Owners(distribution.size(), static_cast<std::uint32_t>(world.rank()));
  }
  // Debian has builds of several widths under one name, and a mismatch would corrupt memory.
  if (SCOTCH_numSizeof() != sizeof(SCOTCH_Num)) {
    Raise(absl::FailedPreconditionError(
        Concat("this program was built for a PT-Scotch with ", 8 * sizeof(SCOTCH_Num),
               "-bit numbers, but runs with one of ", 8 * SCOTCH_numSizeof(),
               "; build it again, or give --parts")));
  }
  if (graph.edge_count() > std::numeric_limits<SCOTCH_Num>::max() / 2) {
    Raise(absl::ResourceExhaustedError(Concat(Counted(graph.edge_count(), "edge"),
                                              " are too many for this build of PT-Scotch; ",
                                              "give --parts, or link one with 64-bit numbers")));
  }
  ScotchRows rows(graph);
  std::vector<SCOTCH_Num> part_of(rows.offsets.size());
  world.AgreeOnErrors();
  if (!RunScotch(rows, static_cast<SCOTCH_Num>(world.size()), part_of.data())) {
    Raise(absl::ResourceExhaustedError("PT-Scotch could not partition the graph; give --parts"));
  }
  return {part_of.begin(), part_of.end() - 1};
}

Owners ReadParts(const Distribution& distribution, const std::string& path) {
  struct Placement {
    Node node;
    std::uint32_t part;
  };
  const World& world = distribution.world();
  return ValueOrRaise(CatchReadErrors(path, [&] {
    std::optional<TextInput> input;
    if (world.is_root()) input.emplace(OpenFile(path));
    Node next = 0;
    const auto deal_next = [&](Outbox<Placement>& outbox) {
      if (!input) return false;
      const std::optional<std::uint32_t> part = NextPart(*input, world.size());
      if (part.has_value() != (next < distribution.node_count())) {
        input->Fail(part ? "more parts than" : Concat("only ", Counted(next, "part"), " for"),
                    " the graph's ", Counted(distribution.node_count(), "node"));
      }
      if (part) outbox.Send(distribution.rank_of(next), {next, *part});
      ++next;
      return part.has_value();
    };
    Owners owners(distribution.size());
    Stream<Placement>(world, deal_next,
                      [&](Placement p) { owners[distribution.index(p.node)] = p.part; });
    return owners;
  }));
}

}  // namespace stillwood::internal::mpi
