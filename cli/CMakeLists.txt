set(STILLWOOD_COMPONENT io)
if(STILLWOOD_BUILD_CLI OR STILLWOOD_BUILD_PYTHON)
  stillwood_library(reports
    SOURCES reports/*.cc
    PUBLIC stillwood::io stillwood::verify stillwood::workbench
    PRIVATE absl::str_format absl::strings nlohmann_json::nlohmann_json)
  target_compile_options(stillwood_reports PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
endif()
if(NOT STILLWOOD_BUILD_CLI)
  return()
endif()

stillwood_library(main
  SOURCES *.cc commands/campaign.cc commands/check.cc commands/churn.cc commands/generate.cc
          commands/replay.cc commands/run.cc commands/worst.cc
  PUBLIC stillwood::workbench
  PRIVATE stillwood::generate stillwood::records stillwood::reports absl::str_format absl::strings
          $<BUILD_INTERFACE:CLI11::CLI11> nlohmann_json::nlohmann_json TBB::tbb)
target_compile_definitions(stillwood_main PRIVATE STILLWOOD_VERSION="${PROJECT_VERSION}")
# Parsing and printing are worth little of the optimizer's time. With none, though, the linker would
# give the engines and readers unoptimized copies of the templates that they share with this code.
target_compile_options(stillwood_main PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)

if(STILLWOOD_HAS_MPI)
  set(STILLWOOD_COMPONENT mpi)
  stillwood_library(mpi
    SOURCES mpi/*.cc
    PUBLIC stillwood::main
    PRIVATE stillwood::cluster stillwood::records stillwood::reports absl::strings)
  target_compile_definitions(stillwood_mpi PUBLIC STILLWOOD_WITH_MPI)
  # Every program gets --mpi. The installed package does the same where it finds MPI.
  target_link_libraries(stillwood_main INTERFACE $<BUILD_INTERFACE:stillwood::mpi>)
endif()

add_executable(stillwood
  main.cc src/commands/mdst.cc src/commands/soak.cc src/commands/verify.cc)
target_link_libraries(stillwood PRIVATE stillwood::main stillwood::records stillwood_catalog)
set_target_properties(stillwood PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
stillwood_target(stillwood)
if(NOT PROJECT_IS_TOP_LEVEL AND NOT STILLWOOD_INSTALL)
  set_target_properties(stillwood PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
