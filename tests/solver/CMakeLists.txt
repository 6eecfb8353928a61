stillwood_test(sequential_test
  SOURCES forest_test.cc generate_test.cc sequential_test.cc verify_test.cc
  LIBRARIES stillwood::generate stillwood::sequential stillwood::verify stillwood_test_support)
