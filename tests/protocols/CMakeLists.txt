set_property(DIRECTORY PROPERTY LABELS sanitized)
stillwood_test(protocols_test
  SOURCES caps_test.cc messages_test.cc min_degree_test.cc nca_test.cc regressions_test.cc repair_test.cc
    stack_test.cc switching_test.cc tree_and_lead_test.cc waves_test.cc
  LIBRARIES stillwood::catalog stillwood_stored_cases stillwood_test_support)
target_compile_definitions(protocols_test
  PRIVATE STILLWOOD_REGRESSIONS="${CMAKE_CURRENT_SOURCE_DIR}/regressions")
