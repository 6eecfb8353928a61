set_property(DIRECTORY PROPERTY LABELS sanitized)
stillwood_test(protocols_test
  SOURCES min_degree_test.cc nca_test.cc repair_test.cc stack_test.cc switching_test.cc
    tree_and_lead_test.cc waves_test.cc
  LIBRARIES stillwood_built_in stillwood_test_support)
