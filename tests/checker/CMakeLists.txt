stillwood_test(check_test
  SOURCES checker_test.cc coins_test.cc daemon_test.cc one_of_test.cc oracle_test.cc indexed_test.cc protocols_test.cc swaps_test.cc
  LIBRARIES
    stillwood::min_degree stillwood::catalog stillwood::verify stillwood_test_support)
