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

stillwood_library(protocol_checks ROOT solver
  SOURCES
    stillwood/internal/checks/checks.cc
    stillwood/internal/checks/loop_freedom.cc
    stillwood/internal/checks/spanning_trees.cc
    stillwood/internal/checks/stabilization.cc
  PUBLIC stillwood::check
  PRIVATE stillwood::min_degree stillwood::verify absl::strings)

stillwood_library(mdst ROOT solver
  SOURCES
    stillwood/mdst.cc
    stillwood/internal/aftermath.cc
    stillwood/internal/layers.cc
    stillwood/internal/run_trial.cc
    stillwood/internal/soak.cc
    stillwood/internal/soak_run.cc
  PUBLIC stillwood::runtime stillwood::verify
  PRIVATE stillwood::generate stillwood::min_degree stillwood::sequential absl::strings)
