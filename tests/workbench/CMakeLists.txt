stillwood_test(workbench_test
  SOURCES campaign_test.cc churn_test.cc examples_test.cc literature_test.cc parameters_test.cc soak_test.cc synchronous_test.cc trace_test.cc
          verdicts_test.cc wave_watch_test.cc worst_case_test.cc
  LIBRARIES stillwood::generate stillwood::records stillwood::catalog stillwood_stored_cases
            stillwood_test_support TBB::tbb)
target_compile_definitions(workbench_test PRIVATE STILLWOOD_TRACES="${CMAKE_CURRENT_SOURCE_DIR}/traces")

add_test(NAME Contract.EachBreachGetsItsOwnSentence
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/contract_test.sh ${CMAKE_CXX_COMPILER}
                 "${PROJECT_SOURCE_DIR}/cli/include:$<JOIN:$<TARGET_PROPERTY:stillwood_records,INCLUDE_DIRECTORIES>,:>")
