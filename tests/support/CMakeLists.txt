# Without geng everything still builds, and the tests that list graphs fail with a message.
find_program(STILLWOOD_GENG NAMES nauty-geng geng DOC "nauty's graph generator")

add_library(stillwood_test_support STATIC chains.cc graphs.cc)
target_link_libraries(stillwood_test_support PUBLIC stillwood::graph)
target_compile_definitions(stillwood_test_support PRIVATE STILLWOOD_GENG="${STILLWOOD_GENG}")
stillwood_target(stillwood_test_support)

add_library(stillwood_stored_cases STATIC stored_cases.cc)
target_link_libraries(stillwood_stored_cases PUBLIC stillwood::catalog)
stillwood_target(stillwood_stored_cases)

stillwood_test(support_test SOURCES support_test.cc LIBRARIES stillwood_test_support)
