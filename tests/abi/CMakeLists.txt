mcsample_python_test(abi.baseline baseline_test.py)
mcsample_python_test(abi.generator generator_test.py)
mcsample_python_test(abi.includes includes_test.py)
mcsample_python_test(abi.symbols symbols_test.py)
set_property(TEST abi.symbols APPEND PROPERTY ENVIRONMENT SHARED_LIBRARY=$<TARGET_FILE:mcsample>
             FORTRAN_LIBRARY=$<TARGET_FILE:mcsample_fortran>)
add_subdirectory(1.0)
