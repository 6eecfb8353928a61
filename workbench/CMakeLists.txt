stillwood_library(workbench ROOT workbench
  SOURCES
    stillwood/internal/campaign.cc
    stillwood/internal/run_subject.cc
    stillwood/internal/schedule.cc
    stillwood/internal/worst_case.cc
  PUBLIC stillwood::check stillwood::trial
  PRIVATE stillwood::generate stillwood::sequential absl::cleanup absl::strings TBB::tbb)

if(NOT STILLWOOD_BUILD_IO)
  return()
endif()
set(STILLWOOD_COMPONENT io)

stillwood_library(story ROOT workbench
  PUBLIC stillwood::io)

add_subdirectory(stillwood/internal/pictures)

stillwood_library(records ROOT workbench
  SOURCES
    stillwood/internal/campaign_plot.cc
    stillwood/internal/narrator.cc
    stillwood/internal/registers_file.cc
    stillwood/internal/trace/reenactment.cc
    stillwood/internal/trace/trace_reader.cc
    stillwood/internal/trace/trace_writer.cc
  PUBLIC stillwood::pictures stillwood::workbench
  PRIVATE absl::flat_hash_map absl::strings nlohmann_json::nlohmann_json)
