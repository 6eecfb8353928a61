stillwood_library(runtime
  SOURCES *.cc */*.cc
  PUBLIC stillwood::graph absl::int128
  PRIVATE absl::cleanup absl::function_ref absl::strings TBB::tbb)
