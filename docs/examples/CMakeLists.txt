# A project of its own, which the tests build outside the checkout.
cmake_minimum_required(VERSION 3.22)
project(stillwood_examples LANGUAGES CXX)

if(STILLWOOD_URL)
  include(FetchContent)
  FetchContent_Declare(stillwood GIT_REPOSITORY ${STILLWOOD_URL} GIT_TAG main)
  FetchContent_MakeAvailable(stillwood)
elseif(NOT TARGET stillwood::runtime)
  find_package(stillwood REQUIRED)
endif()

add_executable(tree_from_edges tree_from_edges.cc)
target_link_libraries(tree_from_edges PRIVATE stillwood::mdst)

add_executable(on_top on_top.cc)
target_link_libraries(on_top PRIVATE stillwood::generate stillwood::min_degree)

add_executable(own_network own_network.cc)
target_link_libraries(own_network PRIVATE stillwood::examples stillwood::generate)

find_path(ASIO_INCLUDE_DIR asio.hpp)
if(ASIO_INCLUDE_DIR)
  add_executable(udp_node udp_node.cc)
  target_include_directories(udp_node SYSTEM PRIVATE ${ASIO_INCLUDE_DIR})
  target_link_libraries(udp_node PRIVATE stillwood::min_degree)
endif()
