set(STILLWOOD_COMPONENT io)

stillwood_library(drawing
  SOURCES layout/*.cc svg/*.cc
  PUBLIC stillwood::io
  PRIVATE absl::flat_hash_map absl::flat_hash_set absl::str_format TBB::tbb)
# WriteTree draws a path that ends in .svg.
target_link_libraries(stillwood_io INTERFACE $<LINK_ONLY:stillwood::drawing>)

include(src/page/page_sources.cmake)
stillwood_embed_page_sources(${CMAKE_CURRENT_BINARY_DIR}/page_sources.h)

stillwood_library(pictures
  SOURCES page/*.cc plot/*.cc
  PUBLIC stillwood::drawing
  PRIVATE absl::flat_hash_map absl::str_format absl::strings ZLIB::ZLIB)
target_include_directories(stillwood_pictures PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
