set(STILLWOOD_COMPONENT io)

stillwood_library(main ROOT workbench
  SOURCES
    campaign_command.cc check_command.cc console.cc flags.cc generate_command.cc launch.cc
    program.cc record.cc replay_command.cc report.cc run_command.cc steps.cc watch.cc worst_command.cc
  PUBLIC stillwood::workbench
  PRIVATE stillwood::records stillwood::sequential absl::str_format absl::strings
          $<BUILD_INTERFACE:CLI11::CLI11> nlohmann_json::nlohmann_json TBB::tbb)
target_include_directories(stillwood_main PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(stillwood_main PRIVATE STILLWOOD_VERSION="${PROJECT_VERSION}")
# Parsing and printing are worth little of the optimizer's time. With none, though, the linker would
# give the engines and readers unoptimized copies of the templates that they share with this code.
target_compile_options(stillwood_main PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)

if(STILLWOOD_HAS_MPI)
  set(STILLWOOD_COMPONENT mpi)
  stillwood_library(mpi ROOT workbench
    SOURCES mpi_commands.cc mpi_job.cc
    PUBLIC stillwood::main
    PRIVATE stillwood::cluster stillwood::records absl::strings)
  target_include_directories(stillwood_mpi PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(stillwood_mpi PUBLIC STILLWOOD_WITH_MPI)
  # Every program gets --mpi. The installed package does the same where it finds MPI.
  target_link_libraries(stillwood_main INTERFACE $<BUILD_INTERFACE:stillwood::mpi>)
endif()

add_executable(stillwood main.cc mdst_command.cc soak_command.cc verify_command.cc)
target_include_directories(stillwood PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(stillwood PRIVATE stillwood::main stillwood::mdst stillwood::min_degree
                      stillwood::subjects)
set_target_properties(stillwood PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
stillwood_warn(stillwood)
if(NOT PROJECT_IS_TOP_LEVEL AND NOT STILLWOOD_INSTALL)
  set_target_properties(stillwood PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
