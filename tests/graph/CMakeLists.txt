set_property(DIRECTORY PROPERTY LABELS sanitized)
stillwood_test(graph_test
  SOURCES diameter_test.cc forest_test.cc generate_test.cc graph_test.cc topology_test.cc
  LIBRARIES stillwood::generate stillwood_test_support)
