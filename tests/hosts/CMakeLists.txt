# Programs with settings or habits of their own, on the shared library. Each must get the bits of the plain
# one.
add_library(host_tour OBJECT host.c)
target_link_libraries(host_tour PUBLIC tour mcsample)
set_target_properties(host_tour PROPERTIES POSITION_INDEPENDENT_CODE ON)
add_library(host_plugin MODULE)
target_link_libraries(host_plugin PRIVATE host_tour)

# Further arguments are what it links.
function(add_host source)
  cmake_path(GET source STEM name)
  add_executable(host_${name} ${source})
  target_link_libraries(host_${name} PRIVATE ${ARGN})
  add_test(NAME hosts.${name} COMMAND host_${name} plain.hash)
  if(name STREQUAL plain)
    set_tests_properties(hosts.${name} PROPERTIES TIMEOUT 240 FIXTURES_SETUP plain_host)
  else()
    set_tests_properties(hosts.${name} PROPERTIES TIMEOUT 240 FIXTURES_REQUIRED plain_host)
  endif()
endfunction()

find_library(MCSAMPLE_GSLCBLAS_LIBRARY gslcblas REQUIRED)
add_host(plain.c host_tour)
add_host(traps.c host_tour)
add_host(comma.cpp host_tour)
add_host(gsl_handler.c host_tour ${MCSAMPLE_GSL_LIBRARY})
add_host(gslcblas.c ${MCSAMPLE_GSLCBLAS_LIBRARY} host_tour ${CMAKE_DL_LIBS})
add_host(forks.c host_tour)
add_host(unloads.c Threads::Threads ${CMAKE_DL_LIBS})
target_compile_definitions(host_unloads PRIVATE PLUGIN="$<TARGET_FILE:host_plugin>"
                           LIBRARY="$<TARGET_FILE:mcsample>")
add_dependencies(host_unloads host_plugin)

add_test(NAME hosts.make_locale COMMAND localedef -i de_DE -f ISO-8859-1 ${CMAKE_CURRENT_BINARY_DIR}/de_DE)
set_tests_properties(hosts.make_locale PROPERTIES FIXTURES_SETUP locale)
set_property(TEST hosts.comma APPEND PROPERTY FIXTURES_REQUIRED locale)
set_property(TEST hosts.comma PROPERTY ENVIRONMENT LOCPATH=${CMAKE_CURRENT_BINARY_DIR})
