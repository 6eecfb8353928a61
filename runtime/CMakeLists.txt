stillwood_library(graph ROOT runtime
  SOURCES stillwood/graph.cc stillwood/internal/large_array.cc stillwood/internal/topology.cc
  PUBLIC absl::status absl::statusor
  PRIVATE absl::strings TBB::tbb)

if(STILLWOOD_BUILD_IO)
  add_subdirectory(stillwood/io)
endif()

stillwood_library(generate ROOT runtime
  SOURCES stillwood/generate.cc stillwood/internal/hard_shapes.cc stillwood/internal/print_graph.cc
  PUBLIC stillwood::graph
  PRIVATE absl::str_format absl::strings)

stillwood_library(runtime ROOT runtime
  SOURCES
    stillwood/corrupt.cc
    stillwood/daemon.cc
    stillwood/history.cc
    stillwood/live_network.cc
    stillwood/run.cc
    stillwood/internal/block_scheduler.cc
    stillwood/internal/changing_run.cc
    stillwood/internal/checked_engine.cc
    stillwood/internal/claims.cc
    stillwood/internal/clustering.cc
    stillwood/internal/concurrent_engine.cc
    stillwood/internal/layout.cc
    stillwood/internal/machine.cc
    stillwood/internal/replay.cc
    stillwood/internal/rewire.cc
    stillwood/internal/schema.cc
    stillwood/internal/seeded_engine.cc
    stillwood/internal/tasks.cc
    stillwood/internal/worker.cc
    stillwood/internal/worklist.cc
  PUBLIC stillwood::graph absl::int128
  PRIVATE absl::cleanup absl::function_ref absl::strings TBB::tbb)

stillwood_library(check ROOT runtime
  SOURCES
    stillwood/internal/check/counterexample.cc
    stillwood/internal/check/cycles.cc
    stillwood/internal/check/interner.cc
    stillwood/internal/check/model.cc
    stillwood/internal/check/paths.cc
    stillwood/internal/check/search.cc
    stillwood/internal/check/starts.cc
    stillwood/internal/check/state_space.cc
    stillwood/internal/check/sweep.cc
  PUBLIC stillwood::runtime absl::function_ref
  PRIVATE absl::str_format absl::strings)
