# The manual's code is taken from its pages when the tests run, so it needs no place in the build.
mcsample_python_test(docs.pages pages_test.py)

set(environment
    CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER} FC=${CMAKE_Fortran_COMPILER} RSCRIPT=${MCSAMPLE_RSCRIPT}
    MCSAMPLE_LIBRARY=$<TARGET_FILE:mcsample> WRITE_DRAWS=$<TARGET_FILE:write_draws>
    GSL=${MCSAMPLE_GSL_LIBRARY} GSL_HEADERS=${MCSAMPLE_GSL_INCLUDE_DIR}
    FORTRAN_MODULES=${PROJECT_BINARY_DIR}/modules:${PROJECT_BINARY_DIR}/tests/fortran
    FORTRAN_ARCHIVES=$<TARGET_FILE:fortran_test_support>:$<TARGET_FILE:mcsample_fortran>
    PYTHONPATH=${PROJECT_SOURCE_DIR}/capi/python MPLBACKEND=Agg)

# Runs a class of blocks_test.py, unless the variable `found` is false.
function(docs_test language python found package)
  mcsample_optional_test(docs.${language} ${found} ${package}
                         ${python} -B ${CMAKE_CURRENT_SOURCE_DIR}/blocks_test.py ${language})
  set_property(TEST docs.${language} PROPERTY ENVIRONMENT ${environment})
  set_property(TEST docs.${language} APPEND PROPERTY SKIP_REGULAR_EXPRESSION "OK \\(skipped=")
endfunction()

foreach(language C Cpp Fortran)
  docs_test(${language} ${MCSAMPLE_PYTHON} MCSAMPLE_PYTHON python3)
endforeach()
docs_test(Python "${MCSAMPLE_NUMPY_PYTHON}" MCSAMPLE_NUMPY_PYTHON python3-numpy)
docs_test(R ${MCSAMPLE_PYTHON} MCSAMPLE_RSCRIPT r-base-core)
