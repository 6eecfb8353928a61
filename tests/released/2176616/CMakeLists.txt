cmake_minimum_required(VERSION 3.22)
project(user_of_2176616 CXX)
find_package(stillwood 0.1 REQUIRED COMPONENTS io main)
enable_testing()

# Each program links only the targets that the manual named for its headers.
function(program name)
  add_executable(${name} ${name}.cc)
  list(TRANSFORM ARGN PREPEND stillwood::)
  target_link_libraries(${name} PRIVATE ${ARGN})
endfunction()

program(use_workbench runtime check examples)
program(use_trees mdst verify min_degree generate io)
program(tariff main)
if(TARGET stillwood::exact)
  target_link_libraries(use_trees PRIVATE stillwood::exact)
  target_compile_definitions(use_trees PRIVATE CAN_SEARCH)
endif()

set(files ${PROJECT_SOURCE_DIR}/files)
add_test(NAME use_workbench COMMAND use_workbench)
add_test(NAME use_trees COMMAND use_trees ${files})
add_test(NAME commands COMMAND bash ${PROJECT_SOURCE_DIR}/commands.sh ${files} $<TARGET_FILE:tariff>)
