stillwood_library(graph ROOT runtime
  SOURCES stillwood/graph.cc
  PUBLIC absl::status absl::statusor
  PRIVATE absl::strings TBB::tbb)

if(STILLWOOD_BUILD_IO)
  add_subdirectory(stillwood/io)
endif()
