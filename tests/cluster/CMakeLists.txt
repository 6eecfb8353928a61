add_executable(cluster_test
  engine_test.cc events_test.cc forest_test.cc lockstep_test.cc ranks.cc read_test.cc)
target_link_libraries(cluster_test PRIVATE
  stillwood::cluster stillwood::generate stillwood::min_degree stillwood::sequential
  stillwood_test_support absl::strings GTest::gmock)
stillwood_target(cluster_test)

set(launch bash ${CMAKE_CURRENT_SOURCE_DIR}/launch.sh ${MPIEXEC_EXECUTABLE})
foreach(ranks 1 3)
  add_test(NAME Cluster.on_${ranks} COMMAND ${launch} -n ${ranks} $<TARGET_FILE:cluster_test>)
  # Ranks wait for each other, so they need all the cores.
  set_tests_properties(Cluster.on_${ranks} PROPERTIES RUN_SERIAL ON TIMEOUT 600)
endforeach()

if(NOT STILLWOOD_BUILD_CLI)
  return()
endif()
add_executable(own_program_on_ranks own_program.cc)
target_link_libraries(own_program_on_ranks PRIVATE stillwood::main)
target_compile_options(own_program_on_ranks PRIVATE -O0)
stillwood_target(own_program_on_ranks)

add_library(odd_libraries MODULE odd_libraries.cc)
target_link_libraries(odd_libraries PRIVATE MPI::MPI_CXX)
stillwood_target(odd_libraries)

file(STRINGS mpi_test.sh cases REGEX "^case_[a-z_]+\\(")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS mpi_test.sh)
foreach(case IN LISTS cases)
  string(REGEX REPLACE "^case_([a-z_]+).*" "\\1" case "${case}")
  add_test(NAME Mpi.${case}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/mpi_test.sh ${MPIEXEC_EXECUTABLE}
                   $<TARGET_FILE:stillwood> $<TARGET_FILE:own_program_on_ranks>
                   $<TARGET_FILE:odd_libraries> ${case})
  set_tests_properties(Mpi.${case} PROPERTIES RUN_SERIAL ON SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()
