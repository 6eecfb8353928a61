set(STILLWOOD_COMPONENT mpi)

stillwood_library(cluster
  SOURCES */*.cc
  PUBLIC stillwood::io stillwood::verify stillwood::workbench absl::function_ref
  PRIVATE absl::cleanup absl::flat_hash_map absl::strings MPI::MPI_CXX PTScotch::PTScotch)
