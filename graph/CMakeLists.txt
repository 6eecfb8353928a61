stillwood_library(graph
  SOURCES *.cc forest/*.cc
  PUBLIC absl::status absl::statusor
  PRIVATE absl::btree absl::strings TBB::tbb)

stillwood_library(generate
  SOURCES generate/*.cc
  PUBLIC stillwood::graph
  PRIVATE absl::strings)
