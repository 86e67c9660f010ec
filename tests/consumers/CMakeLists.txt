# Each class of consumers_test.py is a test. Subproject builds the library again, so it starts first.
foreach(name Subproject PkgConfig CMakePackage Configure Locale)
  mcsample_python_test(consumers.${name} consumers_test.py ${name})
  set_property(TEST consumers.${name} APPEND PROPERTY ENVIRONMENT FC=${CMAKE_Fortran_COMPILER}
               CMAKE=${CMAKE_COMMAND} "CMAKE_GENERATOR=${CMAKE_GENERATOR}" BUILD_DIR=${PROJECT_BINARY_DIR})
endforeach()
set_tests_properties(consumers.Subproject PROPERTIES COST 1000 TIMEOUT 900)
