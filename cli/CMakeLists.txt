set(STILLWOOD_COMPONENT io)
stillwood_library(command_line
  SOURCES *.cc
  PUBLIC stillwood::workbench
  PRIVATE stillwood::generate stillwood::jobs absl::str_format absl::strings
          $<BUILD_INTERFACE:CLI11::CLI11> TBB::tbb)
target_compile_definitions(stillwood_command_line PRIVATE STILLWOOD_VERSION="${PROJECT_VERSION}")
stillwood_optimize_little(stillwood_command_line)

stillwood_library(main PUBLIC stillwood::command_line)
stillwood_link_optional(stillwood_main mpi)

stillwood_library(no_mpi SOURCES mpi/no_mpi.cc)
if(STILLWOOD_HAS_MPI)
  set(STILLWOOD_COMPONENT mpi)
  stillwood_library(mpi SOURCES mpi/mpi.cc PUBLIC stillwood::command_line PRIVATE stillwood::rank_site)
  stillwood_optimize_little(stillwood_mpi)
endif()

add_executable(stillwood main.cc)
target_link_libraries(stillwood PRIVATE stillwood::main stillwood::built_in_jobs)
set_target_properties(stillwood PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
stillwood_target(stillwood)
if(NOT PROJECT_IS_TOP_LEVEL AND NOT STILLWOOD_INSTALL)
  set_target_properties(stillwood PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
