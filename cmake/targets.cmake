# How every target of the project is declared.
include(GNUInstallDirs)

# Warnings are private to our targets, so a project that embeds us inherits none of them. So is
# the path on which private headers are found, as "FOLDER/src/NAME.h".
function(stillwood_target target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wold-style-cast -Wnon-virtual-dtor
    $<$<BOOL:${STILLWOOD_WARNINGS_AS_ERRORS}>:-Werror>)
  # The presets compile and lint each target as one file, since headers take most of the time.
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
endfunction()

# Parsing and printing are worth little of the optimizer's time. With none, though, the linker would
# give the engines and readers unoptimized copies of the templates that they share with such code.
function(stillwood_optimize_little target)
  target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
endfunction()

# The part of the installed package that a folder's libraries join. Those of `none` are not
# installed, and are built only for what links them.
set(STILLWOOD_COMPONENT core)

# stillwood_library(NAME [SOURCES globs...] [PUBLIC deps...] [PRIVATE deps...])
# declares stillwood::NAME, with the headers of this folder's include/. The globs are within src/.
# Without sources it is header-only.
function(stillwood_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE")
  set(target stillwood_${name})
  if(arg_SOURCES)
    set(scope PUBLIC)
    list(TRANSFORM arg_SOURCES PREPEND src/)
    file(GLOB sources CONFIGURE_DEPENDS ${arg_SOURCES})
    add_library(${target} STATIC ${sources})
    target_link_libraries(${target} PRIVATE ${arg_PRIVATE})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    if(STILLWOOD_COMPONENT STREQUAL "none")
      set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
    endif()
    stillwood_target(${target})
  else()
    set(scope INTERFACE)
    add_library(${target} INTERFACE)
  endif()
  add_library(stillwood::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(${target} ${scope} cxx_std_20)
  target_link_libraries(${target} ${scope} ${arg_PUBLIC})
  target_include_directories(${target} ${scope}
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_property(GLOBAL APPEND PROPERTY STILLWOOD_LIBRARIES_${STILLWOOD_COMPONENT} ${target})
endfunction()

# An optional part stillwood::NAME defines a function or two, and stillwood::no_NAME defines the same
# to say that the part is missing. This links the first where it exists, and else the second. An
# installed package keeps the expression, and so chooses again on the machine where it is used.
function(stillwood_link_optional target name)
  target_link_libraries(${target} INTERFACE
    $<IF:$<TARGET_EXISTS:stillwood::${name}>,stillwood::${name},stillwood::no_${name}>)
  # Both are installed.
  add_dependencies(${target} stillwood_no_${name})
endfunction()

# stillwood_test(NAME SOURCES ... LIBRARIES ...) declares one GoogleTest binary.
function(stillwood_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  stillwood_target(${name})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()
