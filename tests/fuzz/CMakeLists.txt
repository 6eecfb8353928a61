if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "STILLWOOD_BUILD_FUZZERS needs Clang, for libFuzzer")
endif()

# The fuzzer gets its own instrumented copy of the readers, so other targets stay as they are.
get_target_property(io_sources stillwood_io SOURCES)
get_target_property(io_folder stillwood_io SOURCE_DIR)
get_target_property(io_libraries stillwood_io LINK_LIBRARIES)
list(TRANSFORM io_sources PREPEND ${io_folder}/)

add_executable(read_fuzzer read_fuzzer.cc ${io_sources}
  ${PROJECT_SOURCE_DIR}/workbench/stillwood/internal/trace/trace_reader.cc)
target_include_directories(read_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/workbench)
target_link_libraries(read_fuzzer PRIVATE ${io_libraries})
set_target_properties(read_fuzzer PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
  UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
target_compile_definitions(read_fuzzer PRIVATE _GLIBCXX_ASSERTIONS)
target_compile_options(read_fuzzer PRIVATE
  -O1 -gline-tables-only -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_link_options(read_fuzzer PRIVATE -fsanitize=fuzzer,address,undefined)
stillwood_warn(read_fuzzer)
