stillwood_library(min_degree SOURCES *.cc
  PUBLIC stillwood::nca stillwood::switching absl::inlined_vector)
