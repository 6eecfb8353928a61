stillwood_library(check
  SOURCES *.cc */*.cc
  PUBLIC stillwood::runtime absl::flat_hash_set absl::function_ref
  PRIVATE absl::cleanup absl::flat_hash_map absl::str_format absl::strings TBB::tbb)
