# Joins capi/fortran into the one file that users compile, and names it in mcsample_FORTRAN_SOURCE.

# The text of a file, with each include line replaced by the text that it names.
function(mcsample_expand_includes name result)
  set(path ${PROJECT_SOURCE_DIR}/capi/fortran/${name})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} text)
  string(REGEX MATCHALL "\n *include \"[^\"]+\"" lines "${text}")
  foreach(line ${lines})
    string(REGEX REPLACE ".*\"(.+)\"" "\\1" included "${line}")
    mcsample_expand_includes(${included} part)
    string(REPLACE "${line}" "\n${part}" text "${text}")
  endforeach()
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

mcsample_expand_includes(mcsample.f90 joined)
set(mcsample_FORTRAN_SOURCE ${PROJECT_BINARY_DIR}/mcsample.f90 CACHE INTERNAL "The Fortran module's source")
file(CONFIGURE OUTPUT ${mcsample_FORTRAN_SOURCE} CONTENT "@joined@" @ONLY)
