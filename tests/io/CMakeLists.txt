set_property(DIRECTORY PROPERTY LABELS sanitized)
stillwood_test(io_test
  SOURCES events_test.cc evidence_test.cc exchange_formats_test.cc files.cc formats_test.cc
          networks_test.cc positions_test.cc svg_test.cc tables_test.cc trees_test.cc
          weights_test.cc whole_file_test.cc
  LIBRARIES stillwood::generate stillwood::io pugixml::pugixml ZLIB::ZLIB LibLZMA::LibLZMA
            LibArchive::LibArchive)
set_target_properties(io_test PROPERTIES UNITY_BUILD ON
  UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
target_compile_definitions(io_test PRIVATE STILLWOOD_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples")

if(STILLWOOD_BUILD_CLI)
  # Debian's packages are for Debian's Python, which another on the path may hide.
  find_program(STILLWOOD_SYSTEM_PYTHON python3 HINTS /usr/bin)
  add_test(NAME Dialects.GiveTheSameGraphOrARefusal COMMAND ${STILLWOOD_SYSTEM_PYTHON}
           ${CMAKE_CURRENT_SOURCE_DIR}/dialects_test.py $<TARGET_FILE:stillwood>)
  set_tests_properties(Dialects.GiveTheSameGraphOrARefusal PROPERTIES SKIP_RETURN_CODE 77)
endif()
