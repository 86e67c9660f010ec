# For each name in MCSAMPLE_SANITIZERS, an instrumented copy of the library: mcsample_address has ASan, UBSan
# and the standard library's bounds checks, and mcsample_thread has TSan. The tests are compiled once, and
# linked to each copy.
set(address_flags -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
set(thread_flags -fsanitize=thread)

# ASan already reports a null pointer, a freed object and an overrun, and UBSan's checks for them are its
# dearest.
set(address_options -O1 -D_GLIBCXX_ASSERTIONS -fno-sanitize=null,vptr,object-size,pointer-overflow,alignment)
set(thread_options -O1)

# Each vector target lengthens the build. On x86-64, address keeps AVX2 and the scalar one, and thread the
# latter.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  list(APPEND address_options -UHWY_DISABLED_TARGETS "-DHWY_DISABLED_TARGETS=(HWY_SSSE3+HWY_SSE4+HWY_AVX3)")
  list(APPEND thread_options -DHWY_COMPILE_ONLY_STATIC)
endif()

# GoogleTest's filters. TSan has nothing to find in a test without threads.
set(address_tests *)
set(thread_tests *Thread*:*Worker*:BlockRunner.*:*IsShared:Cluster.*:Checkpoint.*:Sampler.ContinuesWith*)
# This one takes minutes under TSan. tests/faults also samples a network on threads.
string(APPEND thread_tests -Network.ThreadsGiveTheSameBits)

foreach(sanitizer ${MCSAMPLE_SANITIZERS})
  if(NOT DEFINED ${sanitizer}_flags)
    message(FATAL_ERROR "MCSAMPLE_SANITIZERS holds ${sanitizer}; it may hold address and thread.")
  endif()
  set(copy mcsample_${sanitizer})
  mcsample_compile(${copy} SHARED)
  target_compile_options(${copy} PRIVATE ${${sanitizer}_flags} ${${sanitizer}_options} -g1 -UNDEBUG -w
                         -fno-omit-frame-pointer -fno-semantic-interposition)
  target_link_libraries(${copy} PRIVATE ${mcsample_libraries} pthread)
  target_link_options(${copy} PUBLIC ${${sanitizer}_flags})
  # The tests reach inside the library. It must still call its own copy of each template, not a test's plain
  # one.
  set_target_properties(${copy} PROPERTIES CXX_VISIBILITY_PRESET default)
  target_link_options(${copy} PRIVATE LINKER:-Bsymbolic-functions)
endforeach()
