stillwood_library(graph ROOT runtime
  SOURCES stillwood/graph.cc
  PUBLIC absl::status absl::statusor
  PRIVATE absl::strings TBB::tbb)

if(STILLWOOD_BUILD_IO)
  add_subdirectory(stillwood/io)
endif()

stillwood_library(generate ROOT runtime
  SOURCES stillwood/generate.cc
  PUBLIC stillwood::graph
  PRIVATE absl::strings)
