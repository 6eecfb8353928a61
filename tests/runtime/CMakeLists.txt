stillwood_test(runtime_test
  SOURCES domains_test.cc fields_test.cc hub_test.cc layout_test.cc one_of_test.cc run_test.cc
  LIBRARIES stillwood::generate stillwood::runtime stillwood_test_support absl::strings TBB::tbb)
