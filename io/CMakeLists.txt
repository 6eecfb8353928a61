set(STILLWOOD_COMPONENT io)

stillwood_library(formats
  SOURCES events_file.cc graph_file.cc whole_file.cc */*.cc
  PUBLIC stillwood::graph absl::status absl::statusor
  PRIVATE absl::flat_hash_map absl::flat_hash_set absl::node_hash_map absl::str_format absl::strings
          TBB::tbb ZLIB::ZLIB LibLZMA::LibLZMA LibArchive::LibArchive pugixml::pugixml
          nlohmann_json::nlohmann_json)
# Only headers, and only for the build, so the installed package does not ask for them.
find_path(utfcpp_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
target_include_directories(stillwood_formats SYSTEM PRIVATE ${utfcpp_INCLUDE_DIR})
stillwood_library(drawing
  SOURCES drawing/*/*.cc
  PUBLIC stillwood::formats
  PRIVATE absl::flat_hash_map absl::flat_hash_set absl::str_format absl::strings TBB::tbb)
stillwood_library(io SOURCES tree_file.cc PUBLIC stillwood::formats PRIVATE stillwood::drawing)
