if(NOT STILLWOOD_BUILD_IO)
  message(FATAL_ERROR "STILLWOOD_BUILD_BENCHMARKS needs STILLWOOD_BUILD_IO")
endif()

add_library(stillwood_workload STATIC workload.cc)
target_link_libraries(stillwood_workload PUBLIC
  stillwood::generate stillwood::io stillwood::mdst stillwood::min_degree stillwood::catalog
  absl::strings benchmark::benchmark)
stillwood_target(stillwood_workload)

set(benchmarks layers_bench mdst_bench read_bench)
foreach(name IN LISTS benchmarks)
  add_executable(${name} ${name}.cc)
  target_link_libraries(${name} PRIVATE stillwood_workload benchmark::benchmark_main)
  stillwood_target(${name})
endforeach()

add_executable(rounds_bench rounds_bench.cc)
target_link_libraries(rounds_bench PRIVATE stillwood::records stillwood::catalog stillwood::switching)
stillwood_target(rounds_bench)

add_executable(checker_bench checker_bench.cc)
target_link_libraries(checker_bench PRIVATE stillwood::examples stillwood::generate stillwood::workbench)
stillwood_target(checker_bench)

foreach(name composed_bench hard_bench hub_bench)
  add_executable(${name} ${name}.cc)
  target_link_libraries(${name} PRIVATE stillwood::generate stillwood::mdst)
  stillwood_target(${name})
endforeach()
target_sources(composed_bench PRIVATE composed.cc)

foreach(name bounds_bench capped_bench messages_bench recovery_bench)
  add_executable(${name} ${name}.cc)
  target_link_libraries(${name} PRIVATE stillwood_workload stillwood::sequential)
  stillwood_target(${name})
endforeach()

add_custom_target(benchmarks DEPENDS ${benchmarks}
  bounds_bench capped_bench checker_bench composed_bench hard_bench hub_bench messages_bench
  recovery_bench rounds_bench)
if(STILLWOOD_BUILD_PYTHON)
  add_dependencies(benchmarks stillwood_python)
endif()
