set(STILLWOOD_COMPONENT io)
stillwood_library(jobs
  SOURCES *.cc files/*.cc reports/*.cc sites/*.cc
  PUBLIC stillwood::records stillwood::verify
  PRIVATE stillwood::generate absl::str_format absl::strings nlohmann_json::nlohmann_json)
stillwood_optimize_little(stillwood_jobs)

set(STILLWOOD_COMPONENT none)
stillwood_library(built_in_jobs SOURCES built_in/*.cc PUBLIC stillwood::catalog stillwood::jobs)
stillwood_optimize_little(stillwood_built_in_jobs)

if(STILLWOOD_HAS_MPI)
  set(STILLWOOD_COMPONENT mpi)
  stillwood_library(rank_site SOURCES mpi/*.cc PUBLIC stillwood::cluster stillwood::jobs)
endif()
