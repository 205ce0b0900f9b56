# What `cmake --install` and `cpack` deliver. An installed tree may be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Libraries from a cluster's modules are found again without the modules.
set_target_properties(pilotwave pilotwave_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS pilotwave)
install(TARGETS pilotwave_shared EXPORT pilotwave-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/pilotwave TYPE INCLUDE)
install(DIRECTORY jobs/ examples DESTINATION ${CMAKE_INSTALL_DATADIR}/pilotwave USE_SOURCE_PERMISSIONS)
install(DIRECTORY docs TYPE DOC)
install(FILES LICENSE CITATION.cff README.md TYPE DOC OPTIONAL)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/pilotwave)
install(EXPORT pilotwave-targets NAMESPACE pilotwave:: DESTINATION ${package_folder})
write_basic_package_version_file(pilotwave-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/pilotwave-config.cmake ${PROJECT_BINARY_DIR}/pilotwave-config-version.cmake
        DESTINATION ${package_folder})

# Not every MPI has a pkg-config file, so this one carries the flags of the MPI that the library was built with.
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM MPI_C_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE pc_mpi_cflags)
list(JOIN pc_mpi_cflags " " pc_mpi_cflags)
list(JOIN MPI_C_LIBRARIES " " pc_mpi_libs)
configure_file(cmake/pilotwave.pc.in pilotwave.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/pilotwave.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The pilotwave project")
set(CPACK_PACKAGE_VENDOR "The pilotwave project")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "An MPI solver for droplets that walk on a vibrated bath and tunnel\nbetween submerged wells.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0, libopenmpi-dev")
include(CPack)
