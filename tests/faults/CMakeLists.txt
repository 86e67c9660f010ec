# The C parts of faults_test: the tour, which the hosts take too, and the table of the sweep.
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/mcsample/*.h)
add_custom_command(OUTPUT sweep.c
                   COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/capi ${MCSAMPLE_PYTHON} -B
                           ${CMAKE_CURRENT_SOURCE_DIR}/sweep.py ${PROJECT_SOURCE_DIR}/include/mcsample sweep.c
                   DEPENDS sweep.py baselines.py allowances.py ${PROJECT_SOURCE_DIR}/capi/generator/headers.py
                           ${headers})

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(tour STATIC ${sources})
target_include_directories(tour PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_compile_options(tour PUBLIC $<$<COMPILE_LANGUAGE:C>:-O1 -Wall $<$<BOOL:${MCSAMPLE_WERROR}>:-Werror>>)
target_link_libraries(tour PUBLIC m)
set_target_properties(tour PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_library(faults_parts STATIC ${CMAKE_CURRENT_BINARY_DIR}/sweep.c)
target_link_libraries(faults_parts PUBLIC tour)
