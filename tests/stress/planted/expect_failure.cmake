# cmake -DPROGRAM=... -DTEST=... -DSYMPTOM=... -P expect_failure.cmake
# Succeeds only if the test fails, and for the expected reason.
execute_process(COMMAND ${PROGRAM} --gtest_filter=${TEST}
                RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
if(status EQUAL 0 OR NOT output MATCHES "${SYMPTOM}")
  message(FATAL_ERROR "${TEST} should have failed with \"${SYMPTOM}\":\n${output}")
endif()
