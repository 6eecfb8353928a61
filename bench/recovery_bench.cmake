add_executable(recovery_bench ${CMAKE_CURRENT_LIST_DIR}/recovery_bench.cc)
target_link_libraries(recovery_bench PRIVATE
  stillwood::generate stillwood::mdst stillwood::min_degree benchmark::benchmark_main)
stillwood_warn(recovery_bench)
