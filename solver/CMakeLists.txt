stillwood_library(verify ROOT solver
  SOURCES stillwood/verify.cc
  PUBLIC stillwood::graph
  PRIVATE absl::strings)

stillwood_library(sequential ROOT solver
  SOURCES stillwood/internal/forest.cc
  PUBLIC stillwood::graph
  PRIVATE absl::strings)
