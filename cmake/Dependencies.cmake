# Finds what the library is built on. Sets mcsample_libraries, mcsample_runtime and
# mcsample_dependency_headers.

# Notes a Debian package as missing unless the variable `found` is true.
macro(mcsample_need found package)
  if(NOT ${found})
    list(APPEND mcsample_missing ${package})
  endif()
endmacro()

# One error for all that is missing. Further arguments end the message.
function(mcsample_stop_if_missing subject)
  if(mcsample_missing)
    list(REMOVE_DUPLICATES mcsample_missing)
    list(JOIN mcsample_missing " " packages)
    message(FATAL_ERROR "Dependencies of ${subject} were not found. On Debian or Ubuntu:\n"
                        "  sudo apt-get install ${packages}\n"
                        "Elsewhere, install their like and name their prefix in CMAKE_PREFIX_PATH. " ${ARGN})
  endif()
endfunction()

macro(mcsample_find_library id name package)
  find_library(MCSAMPLE_${id}_LIBRARY ${name})
  mark_as_advanced(MCSAMPLE_${id}_LIBRARY)
  mcsample_need(MCSAMPLE_${id}_LIBRARY ${package})
  list(APPEND mcsample_libraries ${MCSAMPLE_${id}_LIBRARY})
  list(APPEND mcsample_library_names ${name})
endmacro()

macro(mcsample_find_header id header package)
  find_path(MCSAMPLE_${id}_INCLUDE_DIR ${header})
  mark_as_advanced(MCSAMPLE_${id}_INCLUDE_DIR)
  mcsample_need(MCSAMPLE_${id}_INCLUDE_DIR ${package})
  list(APPEND mcsample_dependency_headers ${MCSAMPLE_${id}_INCLUDE_DIR})
endmacro()

# OpenBLAS comes before GSL, so that GSL's slow CBLAS cannot shadow it in the host.
mcsample_find_library(OPENBLAS openblas libopenblas-dev)
mcsample_find_library(GSL gsl libgsl-dev)
mcsample_find_library(HWY hwy libhwy-dev)
mcsample_find_header(GSL gsl/gsl_cdf.h libgsl-dev)
mcsample_find_header(HWY hwy/highway.h libhwy-dev)
mcsample_find_header(RANDOM123 Random123/philox.h librandom123-dev)
mcsample_find_header(BOOST boost/crc.hpp libboost-dev)
mcsample_stop_if_missing("mcsample")

file(STRINGS ${MCSAMPLE_HWY_INCLUDE_DIR}/hwy/highway.h highway_before_1 REGEX "^#define HWY_MAJOR 0")
if(highway_before_1)
  message(FATAL_ERROR "mcsample needs Highway 1.0 or later (libhwy-dev from Debian 12 or Ubuntu 24.04); "
                      "the one in ${MCSAMPLE_HWY_INCLUDE_DIR} is older.")
endif()

# What a C or Fortran compiler must be told to link when it links C++ objects.
set(mcsample_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM mcsample_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(APPEND mcsample_runtime m pthread)
list(REMOVE_DUPLICATES mcsample_runtime)
