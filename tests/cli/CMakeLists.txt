file(STRINGS cli_test.sh cases REGEX "^case_[a-z_]+\\(")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cli_test.sh)
foreach(case IN LISTS cases)
  string(REGEX REPLACE "^case_([a-z_]+).*" "\\1" case "${case}")
  add_test(NAME Cli.${case}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/cli_test.sh $<TARGET_FILE:stillwood> ${case})
  set_tests_properties(Cli.${case} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()
