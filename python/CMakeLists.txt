file(GLOB sources CONFIGURE_DEPENDS src/*.cc)
pybind11_add_module(stillwood_python NO_EXTRAS ${sources})
target_link_libraries(stillwood_python PRIVATE
  stillwood::records stillwood::reports stillwood_catalog TBB::tbb)
target_compile_definitions(stillwood_python PRIVATE STILLWOOD_VERSION="${PROJECT_VERSION}")
# Converting arguments is worth little of the optimizer's time.
target_compile_options(stillwood_python PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
set(package ${CMAKE_CURRENT_BINARY_DIR}/stillwood)
set_target_properties(stillwood_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
stillwood_target(stillwood_python)

if(SKBUILD)
  install(TARGETS stillwood_python DESTINATION stillwood)
  return()
endif()
# With this folder of the build on PYTHONPATH, the package works without being installed.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/stillwood stillwood/*.py)
file(MAKE_DIRECTORY ${package})
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/stillwood/${module} ${package}/${module} SYMBOLIC)
endforeach()
