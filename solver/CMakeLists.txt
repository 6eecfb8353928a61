stillwood_library(verify ROOT solver
  SOURCES stillwood/verify.cc
  PUBLIC stillwood::graph
  PRIVATE absl::strings)

stillwood_library(sequential ROOT solver
  SOURCES
    stillwood/internal/component.cc
    stillwood/internal/forest.cc
    stillwood/internal/greedy.cc
    stillwood/internal/relief.cc
    stillwood/internal/rotations.cc
    stillwood/internal/sequential.cc
    stillwood/internal/tighten.cc
    stillwood/internal/unrooted_forest.cc
  PUBLIC stillwood::graph
  PRIVATE absl::strings)
