# The installed tree. Its files find each other by relative paths, so it can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mcsample)
set(fortran_dir ${CMAKE_INSTALL_DATADIR}/mcsample)

install(TARGETS mcsample mcsample_static EXPORT mcsample INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/mcsample TYPE INCLUDE FILES_MATCHING PATTERN *.h PATTERN *.hpp)
install(FILES ${mcsample_FORTRAN_SOURCE} capi/fortran/mcsample_mpi.f90 DESTINATION ${fortran_dir})

install(EXPORT mcsample NAMESPACE mcsample:: FILE mcsampleTargets.cmake DESTINATION ${package_dir})
configure_package_config_file(cmake/mcsampleConfig.cmake.in package/mcsampleConfig.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS fortran_dir)
write_basic_package_version_file(package/mcsampleConfigVersion.cmake VERSION ${mcsample_version}
                                 COMPATIBILITY SameMajorVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_dir})

file(RELATIVE_PATH pc_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX}/)
string(REGEX REPLACE "/$" "" pc_prefix ${pc_prefix})
foreach(kind LIBDIR INCLUDEDIR DATADIR)
  file(RELATIVE_PATH pc_${kind} ${CMAKE_INSTALL_PREFIX}/ ${CMAKE_INSTALL_FULL_${kind}})
endforeach()
set(pc_private ${mcsample_library_names} ${mcsample_runtime})
list(JOIN pc_private " -l" pc_private)
configure_file(mcsample.pc.in mcsample.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/mcsample.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
