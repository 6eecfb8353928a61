set_property(DIRECTORY PROPERTY LABELS sanitized)
stillwood_test(solver_test
  SOURCES bound_test.cc capped_test.cc deploy_test.cc exact_test.cc host_test.cc mdst_test.cc
          recovery_test.cc sequential_test.cc verify_test.cc
  LIBRARIES stillwood::generate stillwood::mdst stillwood::min_degree stillwood::sequential
            stillwood::catalog stillwood_test_support TBB::tbb)
