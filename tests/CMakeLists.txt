include(GoogleTest)

# Tests link the static library, which also lets them reach what the C ABI does not show.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support_sources EXCLUDE REGEX "/allocations.cpp$")
add_library(test_helpers STATIC ${support_sources})
target_include_directories(test_helpers PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_helpers PUBLIC mcsample_internal PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)
add_library(test_support INTERFACE)
target_link_libraries(test_support INTERFACE test_helpers mcsample_static)

# Tests take longer to compile than to run, so they get little optimisation and one precompiled header. Heavy
# arithmetic belongs in support/, which is optimised in full.
add_library(test_settings INTERFACE)
target_link_libraries(test_settings INTERFACE test_helpers GTest::gmock GTest::gtest_main rapidcheck)
target_compile_definitions(test_settings INTERFACE TEST_SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_options(test_settings INTERFACE $<$<NOT:$<CONFIG:Debug>>:-O1>)
file(CONFIGURE OUTPUT test_header.cpp CONTENT "")
add_library(test_header OBJECT ${CMAKE_CURRENT_BINARY_DIR}/test_header.cpp)
target_link_libraries(test_header PRIVATE test_settings)
target_precompile_headers(test_header PRIVATE <gmock/gmock.h> <gtest/gtest.h> <cmath> <filesystem>)

# Replaces operator new, in the GoogleTest programs alone.
add_library(test_allocations OBJECT support/allocations.cpp)
target_link_libraries(test_allocations PRIVATE test_helpers)

# Links a folder's objects, and the library FOLDER_parts if there is one, to one copy of the library.
# Registers their tests, with further arguments for gtest_discover_tests.
function(add_test_program name folder library prefix)
  add_executable(${name} $<TARGET_OBJECTS:${folder}_objects>)
  target_link_libraries(${name} PRIVATE test_allocations $<TARGET_NAME_IF_EXISTS:${folder}_parts> test_settings
                        test_helpers ${library} ${mcsample_libraries})
  gtest_discover_tests(${name} TEST_PREFIX ${prefix} ${ARGN} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 240)
endfunction()

# One program for each folder that holds *_test.cpp files.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(folder ${folders})
  file(GLOB sources ${folder}/*_test.cpp)
  add_library(${folder}_objects OBJECT ${sources})
  target_link_libraries(${folder}_objects PRIVATE test_settings)
  target_precompile_headers(${folder}_objects REUSE_FROM test_header)
  add_test_program(${folder}_test ${folder} mcsample_static ${folder}.)
  foreach(sanitizer ${MCSAMPLE_SANITIZERS})
    add_test_program(${folder}_${sanitizer}_test ${folder} mcsample_${sanitizer} ${sanitizer}.${folder}.
                     TEST_FILTER ${${sanitizer}_tests})
  endforeach()
endforeach()

# The fuzz targets are replayed here. Fuzzing itself has a build of its own.
file(GLOB fuzz_targets CONFIGURE_DEPENDS fuzz/*_target.cpp)
target_sources(fuzz_objects PRIVATE fuzz/harness.cpp ${fuzz_targets})

add_subdirectory(abi)
add_subdirectory(calibration)
add_subdirectory(consumers)
add_subdirectory(faults)
add_subdirectory(fortran)
add_subdirectory(hosts)
add_subdirectory(python)
add_subdirectory(mpi)
add_subdirectory(posterior)

if(MCSAMPLE_BENCHMARKS)
  add_subdirectory(bench)
endif()
