set(STILLWOOD_COMPONENT io)

include(src/page/page_sources.cmake)
stillwood_embed_page_sources(${CMAKE_CURRENT_BINARY_DIR}/page_sources.h)

stillwood_library(pictures
  SOURCES page/*.cc plot/*.cc
  PUBLIC stillwood::drawing stillwood::io
  PRIVATE absl::flat_hash_map absl::str_format absl::strings nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_include_directories(stillwood_pictures PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
