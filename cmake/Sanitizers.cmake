# For each name in MCSAMPLE_SANITIZERS, an instrumented copy of the library: mcsample_address has ASan, UBSan and
# the standard library's bounds checks, and mcsample_thread has TSan. The tests are compiled once, and linked to
# each copy.
set(address_flags -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
set(thread_flags -fsanitize=thread)

foreach(sanitizer ${MCSAMPLE_SANITIZERS})
  if(NOT DEFINED ${sanitizer}_flags)
    message(FATAL_ERROR "MCSAMPLE_SANITIZERS holds ${sanitizer}; it may hold address and thread.")
  endif()
  mcsample_compile(mcsample_${sanitizer} STATIC)
  target_compile_options(mcsample_${sanitizer} PRIVATE ${${sanitizer}_flags} -O1 -g1 -fno-omit-frame-pointer -UNDEBUG
                         -Wno-error)
  target_compile_definitions(mcsample_${sanitizer} PRIVATE $<$<STREQUAL:${sanitizer},address>:_GLIBCXX_ASSERTIONS>)
  target_link_libraries(mcsample_${sanitizer} PRIVATE ${mcsample_libraries} ${mcsample_runtime})
  target_link_options(mcsample_${sanitizer} INTERFACE ${${sanitizer}_flags})
endforeach()
