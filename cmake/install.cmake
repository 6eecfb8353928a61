# `cmake --install`, and the Debian package that `cpack` makes of it.
include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/stillwood)

# Each component is exported apart, so that only its users need what it links.
foreach(component core exact io mpi)
  get_property(libraries GLOBAL PROPERTY STILLWOOD_LIBRARIES_${component})
  if(libraries)
    install(TARGETS ${libraries} EXPORT stillwood-${component})
    install(EXPORT stillwood-${component} NAMESPACE stillwood:: DESTINATION ${config_dir})
  endif()
endforeach()
install(DIRECTORY graph/include/ runtime/include/ checker/include/ solver/include/ workbench/include/
        TYPE INCLUDE)
foreach(folder tree waves switching nca fr examples)
  install(DIRECTORY protocols/${folder}/include/ TYPE INCLUDE)
endforeach()
if(STILLWOOD_BUILD_IO)
  install(DIRECTORY io/include/ TYPE INCLUDE)
endif()
if(STILLWOOD_BUILD_CLI)
  install(DIRECTORY cli/include/ TYPE INCLUDE)
  install(TARGETS stillwood)
endif()
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

write_basic_package_version_file(stillwood-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/stillwood-config.cmake third_party/exact_dependencies.cmake
              third_party/io_dependencies.cmake third_party/mpi_dependencies.cmake
              ${PROJECT_BINARY_DIR}/stillwood-config-version.cmake
        DESTINATION ${config_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Stillwood maintainers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libtbb-dev, libabsl-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "zlib1g-dev, liblzma-dev, libarchive-dev, libpugixml-dev, nlohmann-json3-dev")
  string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", libcadical-dev")
  if(STILLWOOD_HAS_MPI)
    string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", openmpi-bin, libopenmpi-dev, libptscotch-dev")
  endif()
  include(CPack)
endif()
