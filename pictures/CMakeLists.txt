include(page_sources.cmake)
stillwood_embed_page_sources(${CMAKE_CURRENT_BINARY_DIR}/page_sources.h)

stillwood_library(pictures ROOT workbench
  SOURCES growth_plot.cc log_axis.cc page.cc recording.cc timeline.cc tree_follower.cc
  PUBLIC stillwood::story
  PRIVATE absl::flat_hash_map absl::str_format absl::strings ZLIB::ZLIB)
target_include_directories(stillwood_pictures PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
