set_property(DIRECTORY PROPERTY LABELS sanitized)
stillwood_test(io_test
  SOURCES events_test.cc files.cc formats_test.cc networks_test.cc positions_test.cc
          svg_test.cc tables_test.cc trees_test.cc whole_file_test.cc
  LIBRARIES stillwood::generate stillwood::io pugixml::pugixml ZLIB::ZLIB LibLZMA::LibLZMA)
set_target_properties(io_test PROPERTIES UNITY_BUILD ON
  UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
target_compile_definitions(io_test PRIVATE STILLWOOD_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")
