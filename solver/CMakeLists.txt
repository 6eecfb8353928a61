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

stillwood_library(trial ROOT solver
  SOURCES stillwood/internal/aftermath.cc stillwood/internal/run_trial.cc
  PUBLIC stillwood::runtime
  PRIVATE stillwood::sequential absl::strings)

stillwood_library(mdst ROOT solver
  SOURCES stillwood/mdst.cc stillwood/internal/soak.cc stillwood/internal/soak_run.cc
  PUBLIC stillwood::trial stillwood::verify
  PRIVATE stillwood::generate stillwood::min_degree stillwood::sequential absl::strings)

stillwood_library(subjects ROOT solver
  SOURCES
    stillwood/internal/checks/loop_freedom.cc
    stillwood/internal/checks/spanning_trees.cc
    stillwood/internal/checks/stabilization.cc
    stillwood/internal/subjects.cc
  PUBLIC stillwood::workbench
  PRIVATE stillwood::min_degree stillwood::verify absl::strings)
