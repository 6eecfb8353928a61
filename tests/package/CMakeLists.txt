foreach(way installed released fetched tutorial)
  add_test(NAME Package.${way}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh ${way} ${PROJECT_SOURCE_DIR}
                   ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
endforeach()

# Built here too, so that the warnings and the linter cover them.
add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)
stillwood_target(on_top)
# It compiles all of MinDegree's rules again, which takes a fifth of the time without optimization.
target_compile_options(on_top PRIVATE -O0)
add_test(NAME Package.OnTopExample COMMAND on_top)
set_tests_properties(Package.OnTopExample PROPERTIES PASS_REGULAR_EXPRESSION "counts 100 nodes")
stillwood_target(own_network)
stillwood_target(tree_from_edges)
if(TARGET udp_node)
  stillwood_target(udp_node)
  target_compile_options(udp_node PRIVATE -O0)
  add_test(NAME Package.UdpExample
           COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/udp_test.py $<TARGET_FILE:udp_node>
                   $<TARGET_FILE:stillwood>)
endif()

# Only listed, for the linter. Package.released builds them against an installation.
file(GLOB released ${PROJECT_SOURCE_DIR}/tests/released/*/*.cc)
add_library(released_programs OBJECT EXCLUDE_FROM_ALL ${released})
target_link_libraries(released_programs PRIVATE stillwood::io stillwood::main stillwood::catalog)
set_target_properties(released_programs PROPERTIES UNITY_BUILD OFF)
