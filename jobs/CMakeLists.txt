set(STILLWOOD_COMPONENT io)
stillwood_library(jobs
  SOURCES *.cc files/*.cc reports/*.cc sites/*.cc
  PUBLIC stillwood::records stillwood::verify
  PRIVATE stillwood::generate absl::str_format absl::strings nlohmann_json::nlohmann_json)
stillwood_optimize_little(stillwood_jobs)

file(GLOB sources CONFIGURE_DEPENDS src/built_in/*.cc)
add_library(stillwood_built_in_jobs STATIC EXCLUDE_FROM_ALL ${sources})
target_link_libraries(stillwood_built_in_jobs PUBLIC stillwood::jobs stillwood_catalog)
set_target_properties(stillwood_built_in_jobs PROPERTIES POSITION_INDEPENDENT_CODE ON)
stillwood_target(stillwood_built_in_jobs)
stillwood_optimize_little(stillwood_built_in_jobs)

if(STILLWOOD_HAS_MPI)
  set(STILLWOOD_COMPONENT mpi)
  stillwood_library(rank_site SOURCES mpi/*.cc PUBLIC stillwood::cluster stillwood::jobs)
endif()
