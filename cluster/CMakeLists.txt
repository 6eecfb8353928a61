set(STILLWOOD_COMPONENT mpi)

stillwood_library(cluster ROOT cluster
  SOURCES
    stillwood/internal/mpi/edge_share.cc
    stillwood/internal/mpi/engine.cc
    stillwood/internal/mpi/file_share.cc
    stillwood/internal/mpi/frontier.cc
    stillwood/internal/mpi/halo.cc
    stillwood/internal/mpi/journal.cc
    stillwood/internal/mpi/jumping.cc
    stillwood/internal/mpi/lockstep.cc
    stillwood/internal/mpi/metis_share.cc
    stillwood/internal/mpi/partition.cc
    stillwood/internal/mpi/shard.cc
    stillwood/internal/mpi/spread_events.cc
    stillwood/internal/mpi/spread_file.cc
    stillwood/internal/mpi/spread_forest.cc
    stillwood/internal/mpi/spread_graph.cc
    stillwood/internal/mpi/spread_listing.cc
    stillwood/internal/mpi/spread_subject.cc
    stillwood/internal/mpi/spread_tree_file.cc
    stillwood/internal/mpi/spread_trial.cc
    stillwood/internal/mpi/spread_verify.cc
    stillwood/internal/mpi/world.cc
  PUBLIC stillwood::io stillwood::switching stillwood::verify stillwood::workbench
         absl::function_ref
  PRIVATE stillwood::sequential absl::cleanup absl::flat_hash_map absl::strings MPI::MPI_CXX
          PTScotch::PTScotch)
