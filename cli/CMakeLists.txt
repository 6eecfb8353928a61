if(NOT STILLWOOD_BUILD_IO)
  message(FATAL_ERROR "STILLWOOD_BUILD_CLI needs STILLWOOD_BUILD_IO")
endif()

add_executable(stillwood
  check_command.cc commands.cc console.cc main.cc report.cc soak.cc steps.cc)
target_include_directories(stillwood PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(stillwood PRIVATE STILLWOOD_VERSION="${PROJECT_VERSION}")
target_link_libraries(stillwood PRIVATE
  stillwood::generate stillwood::io stillwood::mdst stillwood::protocol_checks stillwood::switching
  absl::str_format absl::strings CLI11::CLI11 nlohmann_json::nlohmann_json TBB::tbb)
set_target_properties(stillwood PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
stillwood_warn(stillwood)
# Parsing arguments and printing are not worth the optimizer's time on CLI11 and the JSON library.
set_source_files_properties(main.cc report.cc PROPERTIES COMPILE_OPTIONS -O0)
