stillwood_test(pictures_test
  SOURCES growth_plot_test.cc timeline_test.cc
  LIBRARIES stillwood::pictures)

if(STILLWOOD_BUILD_CLI)
  add_executable(sample_pages sample_pages.cc)
  target_link_libraries(sample_pages PRIVATE stillwood::pictures)
  stillwood_target(sample_pages)
  add_test(NAME Page.InChromium COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/page_test.sh
           $<TARGET_FILE:sample_pages> $<TARGET_FILE:stillwood>)
  set_tests_properties(Page.InChromium PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endif()
