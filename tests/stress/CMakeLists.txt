set_property(DIRECTORY PROPERTY LABELS sanitized stress)
set(tests engine_test.cc history_test.cc live_network_test.cc)

if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  stillwood_test(stress_test SOURCES ${tests} LIBRARIES stillwood::tree_and_lead TBB::tbb)
  # Never built here, only listed for the linter.
  add_library(plain_tasks OBJECT EXCLUDE_FROM_ALL plain_tasks.cc)
  target_link_libraries(plain_tasks PRIVATE stillwood::runtime)
  stillwood_target(plain_tasks)
  return()
endif()

include(planted/faults.cmake)
stillwood_test(stress_test SOURCES ${tests} LIBRARIES stillwood_planted_runtime)

# With the fault awake, the test must fail with the symptom.
function(expect_to_bite fault test symptom sanitizer_options)
  set(name Planted.${fault}.${test})
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:stress_test>
           -DTEST=*.${test}* -DSYMPTOM=${symptom}
           -P ${CMAKE_CURRENT_SOURCE_DIR}/planted/expect_failure.cmake)
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "STILLWOOD_PLANTED_FAULT=${fault};TSAN_OPTIONS=${sanitizer_options}")
endfunction()

expect_to_bite(data_race NoReadIsTorn "ThreadSanitizer: data race" halt_on_error=1)
# These must fail by their own assertions, so the sanitizer keeps quiet.
expect_to_bite(skipped_claim_check NoReadIsTorn "a torn read" report_bugs=0)
expect_to_bite(dropped_wake_up NoWakeUpIsLost "a lost wake-up" report_bugs=0)
expect_to_bite(dropped_wake_up TheHistoryIsASchedule "history does not replay" report_bugs=0)
expect_to_bite(lost_alert TheHistoryIsASchedule "Spare where Turn was due" report_bugs=0)
expect_to_bite(unfair_queue EveryRestlessNodeGetsItsShare "a starved node" report_bugs=0)
