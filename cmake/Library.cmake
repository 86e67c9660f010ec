# The shared and the static library, from one set of objects.

# How the project's own C++ is compiled; the tests use it too.
add_library(mcsample_internal INTERFACE)
target_compile_features(mcsample_internal INTERFACE cxx_std_20)
target_include_directories(mcsample_internal INTERFACE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
target_include_directories(mcsample_internal SYSTEM INTERFACE ${mcsample_dependency_headers})
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  # The kernels keep vectors in arrays and structures, which SVE's sizeless types do not allow.
  set(unused_targets "(HWY_SVE|HWY_SVE_256|HWY_SVE2|HWY_SVE2_128)")
  # NEON is always there. This turns off Highway's dispatch, whose NEON target asks GCC for the optional AES
  # instructions and then cannot be inlined into implicit constructors.
  target_compile_definitions(mcsample_internal INTERFACE TOOLCHAIN_MISS_SYS_AUXV_H)
else()
  # Few processors have SSSE3 without SSE4, and each vector target lengthens the build.
  set(unused_targets HWY_SSSE3)
endif()
target_compile_definitions(mcsample_internal INTERFACE HWY_DISABLED_TARGETS=${unused_targets})
# Variates have the same bits everywhere only if no compiler fuses or reorders arithmetic.
target_compile_options(mcsample_internal INTERFACE -fno-fast-math -ffp-contract=off -fno-math-errno
                       -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                       $<$<BOOL:${MCSAMPLE_WERROR}>:-Werror>)

file(GLOB mcsample_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*/*.cpp ${PROJECT_SOURCE_DIR}/capi/*.cpp)

# Most of a file's compile time goes into the standard headers, so the files of a folder are compiled a few
# at a time. A vector kernel includes itself once for each target, and must stand alone.
foreach(source ${mcsample_sources})
  file(STRINGS ${source} kernel REGEX "foreach_target.h" LIMIT_COUNT 1)
  if(NOT kernel AND NOT source MATCHES "capi/common.cpp$" AND source MATCHES "([a-z]+)/[^/]+$")
    set(folder ${CMAKE_MATCH_1})
    if(NOT folder STREQUAL previous_folder)
      set(place 0)
    endif()
    math(EXPR group "${place} / 9")
    math(EXPR place "${place} + 1")
    set(previous_folder ${folder})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder}${group})
  endif()
endforeach()

# Compiles the sources into a library of this name and kind.
function(mcsample_compile name kind)
  add_library(${name} ${kind} ${mcsample_sources})
  target_link_libraries(${name} PRIVATE mcsample_internal)
  target_compile_definitions(${name} PRIVATE MCSAMPLE_BUILDING MCSAMPLE_VERSION="${mcsample_version}")
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                        VISIBILITY_INLINES_HIDDEN ON CXX_EXTENSIONS OFF UNITY_BUILD ${MCSAMPLE_UNITY}
                        UNITY_BUILD_MODE GROUP)
endfunction()
mcsample_compile(mcsample_objects OBJECT)

# A parent project that has chosen no optimisation level would otherwise get none.
if(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
  target_compile_options(mcsample_objects PRIVATE $<$<CONFIG:>:-O3 -DNDEBUG>)
endif()

add_library(mcsample SHARED $<TARGET_OBJECTS:mcsample_objects>)
add_library(mcsample_static STATIC $<TARGET_OBJECTS:mcsample_objects>)
set_target_properties(mcsample mcsample_static PROPERTIES OUTPUT_NAME mcsample)
set_target_properties(mcsample PROPERTIES SOVERSION 1)
target_link_libraries(mcsample PRIVATE ${mcsample_libraries} pthread)
target_link_libraries(mcsample_static PRIVATE "$<BUILD_INTERFACE:${mcsample_libraries};${mcsample_runtime}>"
                      $<INSTALL_INTERFACE:mcsample::static_dependencies>)
target_include_directories(mcsample PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_include_directories(mcsample_static PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

# Hidden visibility leaves the standard library's templates exported; the version script removes them too.
if(NOT APPLE AND NOT WIN32)
  set(exports ${PROJECT_SOURCE_DIR}/capi/exports.map)
  target_link_options(mcsample PRIVATE "LINKER:--version-script=${exports}")
  set_target_properties(mcsample PROPERTIES LINK_DEPENDS ${exports})
endif()

if(MINGW)
  # GCC spills AVX registers with aligned moves, to a stack that Windows aligns to 16 bytes only.
  target_compile_options(mcsample_internal INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wa,-muse-unaligned-vector-move>)
  # mcsample.dll needs none of MinGW's DLLs beside it.
  target_link_options(mcsample PRIVATE -static)
  set_target_properties(mcsample PROPERTIES PREFIX "")
endif()

# CMake links a C++ archive with the C++ compiler, which a parent that enables only C or Fortran does not know.
# So a parent gets the archive as a plain file.
add_library(mcsample_archive INTERFACE)
add_dependencies(mcsample_archive mcsample_static)
target_link_libraries(mcsample_archive INTERFACE $<TARGET_FILE:mcsample_static> ${mcsample_libraries}
                      ${mcsample_runtime})
target_include_directories(mcsample_archive INTERFACE ${PROJECT_SOURCE_DIR}/include)

add_library(mcsample::mcsample ALIAS mcsample)
add_library(mcsample::mcsample_static ALIAS mcsample_archive)
