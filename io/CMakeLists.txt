set(STILLWOOD_COMPONENT io)

stillwood_library(io
  SOURCES *.cc */*.cc
  PUBLIC stillwood::graph absl::status absl::statusor
  PRIVATE absl::flat_hash_map absl::flat_hash_set TBB::tbb ZLIB::ZLIB LibLZMA::LibLZMA
          LibArchive::LibArchive pugixml::pugixml nlohmann_json::nlohmann_json)
