add_executable(read_bench ${CMAKE_CURRENT_LIST_DIR}/read_bench.cc)
target_link_libraries(read_bench PRIVATE stillwood::io benchmark::benchmark_main)
stillwood_warn(read_bench)
