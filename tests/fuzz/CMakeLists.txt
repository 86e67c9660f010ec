# A project of its own, for Clang: an instrumented library, and the libFuzzer program. The script run uses it.
cmake_minimum_required(VERSION 3.21)
project(mcsample_fuzz LANGUAGES C CXX)

# The programs run where they are built, so one vector target is enough.
string(APPEND CMAKE_CXX_FLAGS " -O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined"
       " -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -march=native -DHWY_COMPILE_ONLY_STATIC")
add_subdirectory(../.. library EXCLUDE_FROM_ALL)

file(GLOB targets CONFIGURE_DEPENDS *_target.cpp)
add_executable(fuzzer main.cpp harness.cpp ${targets} ../support/handles.cpp ../support/state_spaces.cpp)
target_include_directories(fuzzer PRIVATE ..)
target_compile_definitions(fuzzer PRIVATE TEST_SOURCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/..")
# Only the library's coverage should steer the search.
target_compile_options(fuzzer PRIVATE -fno-sanitize=fuzzer-no-link,undefined)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
target_link_libraries(fuzzer PRIVATE mcsample_internal mcsample_static)
set_target_properties(fuzzer PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
