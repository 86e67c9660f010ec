cmake_minimum_required(VERSION 3.21)

# The version stands once, in common.h. Given to project(), it would become that of a parent without one.
file(STRINGS include/mcsample/common.h version_lines REGEX "^#define MCS_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts "." mcsample_version)
project(mcsample DESCRIPTION "Monte Carlo methods behind a stable C ABI" LANGUAGES C CXX)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests and the examples" ON)
  option(MCSAMPLE_BENCHMARKS "Build the benchmarks with the tests" OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()
option(MCSAMPLE_INSTALL "Add the library to the install target" ${PROJECT_IS_TOP_LEVEL})
option(MCSAMPLE_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Dependencies.cmake)
include(cmake/Library.cmake)

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
