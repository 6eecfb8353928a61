if(NOT STILLWOOD_BUILD_IO)
  message(FATAL_ERROR "STILLWOOD_BUILD_BENCHMARKS needs STILLWOOD_BUILD_IO")
endif()

add_library(stillwood_workload STATIC workload.cc)
target_include_directories(stillwood_workload PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(stillwood_workload PUBLIC
  stillwood::generate stillwood::io stillwood::mdst stillwood::min_degree absl::strings
  benchmark::benchmark)
stillwood_warn(stillwood_workload)

add_custom_target(benchmarks)
foreach(name layers_bench mdst_bench)
  add_executable(${name} ${name}.cc)
  target_link_libraries(${name} PRIVATE stillwood_workload)
  stillwood_warn(${name})
  add_dependencies(benchmarks ${name})
endforeach()
include(read_bench.cmake)
add_dependencies(benchmarks read_bench)
