stillwood_library(runtime
  SOURCES *.cc */*.cc
  PUBLIC stillwood::graph absl::function_ref absl::int128
  PRIVATE absl::cleanup absl::strings TBB::tbb)
