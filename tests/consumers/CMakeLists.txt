# Each class of the scripts is a test.
foreach(name Subproject PkgConfig CMakePackage Configure Packages)
  if(name STREQUAL Packages)
    mcsample_python_test(consumers.${name} packages_test.py)
  else()
    mcsample_python_test(consumers.${name} consumers_test.py ${name})
  endif()
  set_property(TEST consumers.${name} APPEND PROPERTY ENVIRONMENT FC=${CMAKE_Fortran_COMPILER}
               CMAKE=${CMAKE_COMMAND} "CMAKE_GENERATOR=${CMAKE_GENERATOR}" BUILD_DIR=${PROJECT_BINARY_DIR})
endforeach()

# Subproject links this build's objects, which may need the run-time library of a sanitizer or of coverage.
string(REGEX MATCHALL "-fsanitize=[^ ]+|--coverage" instruments "${CMAKE_CXX_FLAGS}")
list(JOIN instruments " " instruments)
set_property(TEST consumers.Subproject APPEND PROPERTY ENVIRONMENT "LDFLAGS=${instruments}")
