foreach(way installed fetched tutorial)
  add_test(NAME Package.${way}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh ${way} ${PROJECT_SOURCE_DIR}
                   ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
endforeach()

# Built here too, so that the warnings and the linter cover them.
add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)
stillwood_warn(own_network)
stillwood_warn(tree_from_edges)
