# The shared and the static library, from one set of objects.

# How the project's own C++ is compiled; the tests use it too.
add_library(mcsample_internal INTERFACE)
target_compile_features(mcsample_internal INTERFACE cxx_std_20)
target_include_directories(mcsample_internal INTERFACE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
target_include_directories(mcsample_internal SYSTEM INTERFACE ${mcsample_dependency_headers})
# Variates have the same bits everywhere only if no compiler fuses or reorders arithmetic.
target_compile_options(mcsample_internal INTERFACE -fno-fast-math -ffp-contract=off -fno-math-errno
                       -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                       $<$<BOOL:${MCSAMPLE_WERROR}>:-Werror>)

file(GLOB mcsample_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*/*.cpp ${PROJECT_SOURCE_DIR}/capi/*.cpp)
add_library(mcsample_objects OBJECT ${mcsample_sources})
target_link_libraries(mcsample_objects PRIVATE mcsample_internal)
target_compile_definitions(mcsample_objects PRIVATE MCSAMPLE_BUILDING MCSAMPLE_VERSION="${PROJECT_VERSION}")
set_target_properties(mcsample_objects PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                      VISIBILITY_INLINES_HIDDEN ON CXX_EXTENSIONS OFF)

add_library(mcsample SHARED $<TARGET_OBJECTS:mcsample_objects>)
add_library(mcsample_static STATIC $<TARGET_OBJECTS:mcsample_objects>)
set_target_properties(mcsample PROPERTIES SOVERSION 1)
foreach(library mcsample mcsample_static)
  add_library(mcsample::${library} ALIAS ${library})
  set_target_properties(${library} PROPERTIES OUTPUT_NAME mcsample)
  target_link_libraries(${library} PRIVATE ${mcsample_libraries})
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
