cmake_minimum_required(VERSION 3.22)
project(stillwood VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A multithreaded runtime for self-stabilizing protocols")

option(STILLWOOD_BUILD_IO "Build the library that reads and writes files" ${PROJECT_IS_TOP_LEVEL})
option(STILLWOOD_BUILD_CLI "Build the stillwood program and stillwood::main, which need the above"
       ${PROJECT_IS_TOP_LEVEL})
set(STILLWOOD_BUILD_MPI AUTO CACHE STRING
    "Build the MPI engine: ON, OFF, or AUTO for where MPI and PT-Scotch are installed")
set(STILLWOOD_BUILD_EXACT AUTO CACHE STRING
    "Build the exact search: ON, OFF, or AUTO for where CaDiCaL is installed")
option(STILLWOOD_BUILD_PYTHON "Build the Python package's module, which needs pybind11" OFF)
option(STILLWOOD_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(STILLWOOD_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(STILLWOOD_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(STILLWOOD_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

if(STILLWOOD_BUILD_CLI OR STILLWOOD_BUILD_PYTHON)
  set(STILLWOOD_BUILD_IO ON)
endif()

include(cmake/targets.cmake)
include(third_party/dependencies.cmake)

# Each folder uses only those before it.
add_subdirectory(graph)
if(STILLWOOD_BUILD_IO)
  add_subdirectory(io)
endif()
add_subdirectory(runtime)
add_subdirectory(checker)
add_subdirectory(protocols)
add_subdirectory(solver)
if(STILLWOOD_BUILD_IO)
  add_subdirectory(pictures)
endif()
add_subdirectory(workbench)
if(STILLWOOD_HAS_MPI)
  add_subdirectory(cluster)
endif()
add_subdirectory(cli)
if(STILLWOOD_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(PROJECT_IS_TOP_LEVEL)
  add_custom_target(check_includes COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
                    -P ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  add_dependencies(stillwood_graph check_includes)
endif()

if(STILLWOOD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(STILLWOOD_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(STILLWOOD_INSTALL)
  include(cmake/install.cmake)
endif()
