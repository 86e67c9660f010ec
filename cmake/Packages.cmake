# What cpack makes of the installed tree: a tarball and, on Debian or Ubuntu, a .deb.
install(FILES README.md cmake/debian/copyright TYPE DOC)
# The manual links to the examples. Their CMake files work only inside the source tree.
install(DIRECTORY docs examples TYPE DOC PATTERN CMakeLists.txt EXCLUDE PATTERN run EXCLUDE)

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_VERSION ${mcsample_version})
set(CPACK_PACKAGE_FILE_NAME mcsample-${mcsample_version}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_VENDOR "The mcsample project")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR} CACHE STRING "The maintainer that the packages name")
set(CPACK_STRIP_FILES ON)
# Whatever the umask of the one who packs.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
    WORLD_READ WORLD_EXECUTE)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/[.]git(/|$)" "^${PROJECT_SOURCE_DIR}/build[^/]*/" "/__pycache__/")
set(CPACK_VERBATIM_VARIABLES ON)

# dpkg-shlibdeps finds the dependencies among this machine's packages, so it cannot serve a cross build.
find_program(MCSAMPLE_SHLIBDEPS dpkg-shlibdeps)
mark_as_advanced(MCSAMPLE_SHLIBDEPS CPACK_PACKAGE_CONTACT)
if(MCSAMPLE_SHLIBDEPS AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libs)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Random variates, integration, MCMC, particle methods and graphical models.
It holds the shared and the static library, the headers, the Fortran module
and the manual. It links GSL, which is under the GPL.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgsl-dev, libopenblas-dev, libhwy-dev")  # for the static library
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/cmake/debian/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
