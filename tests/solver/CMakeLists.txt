stillwood_test(solver_test
  SOURCES forest_test.cc generate_test.cc mdst_test.cc recovery_test.cc sequential_test.cc
          soak_test.cc verify_test.cc
  LIBRARIES stillwood::generate stillwood::mdst stillwood::min_degree stillwood::sequential
            stillwood::subjects stillwood_test_support TBB::tbb)
