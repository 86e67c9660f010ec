# The clients of release 1.0. In C and C++ each is built twice: on that release's headers, as a program that
# was compiled then, and on today's.
foreach(headers then now)
  foreach(language c cpp)
    set(program client_1_0_${language}_${headers})
    add_executable(${program} client.${language})
    target_link_libraries(${program} PRIVATE mcsample m)
    target_compile_options(${program} PRIVATE -O0 -Wall -Wextra -pedantic $<$<BOOL:${MCSAMPLE_WERROR}>:-Werror>)
    set_target_properties(${program} PROPERTIES C_STANDARD 99 CXX_STANDARD 17)
    if(headers STREQUAL then)
      target_include_directories(${program} BEFORE PRIVATE include)
    endif()
    add_test(NAME abi.${program} COMMAND ${program} read ${CMAKE_CURRENT_SOURCE_DIR}/saved)
  endforeach()
endforeach()

add_executable(client_1_0_fortran client.f90)
target_link_libraries(client_1_0_fortran PRIVATE mcsample_fortran)
add_test(NAME abi.client_1_0_fortran COMMAND client_1_0_fortran)
