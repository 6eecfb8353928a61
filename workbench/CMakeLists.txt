stillwood_library(workbench
  SOURCES *.cc
  PUBLIC stillwood::check
  PRIVATE stillwood::generate absl::cleanup absl::flat_hash_map absl::strings TBB::tbb)

if(STILLWOOD_BUILD_IO)
  set(STILLWOOD_COMPONENT io)
  stillwood_library(records
    SOURCES files/*.cc trace/*.cc
    PUBLIC stillwood::pictures stillwood::workbench
    PRIVATE absl::flat_hash_map absl::strings nlohmann_json::nlohmann_json)
endif()
