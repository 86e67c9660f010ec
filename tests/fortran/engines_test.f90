! The engines beside the default, against their published outputs.
program engines_test
  use laws
  implicit none
  type(mcs_stream) :: stream, other
  integer(int64) :: words(10000), again(4)
  integer, target :: state
  real(dp) :: u

  ! Random123's known answer for a key and a counter of zeros.
  call stream%create_philox(0)
  call stream%bits(words(:4))
  call expect(words(1) == int(z"16554d9eca36314c", int64), "Philox")
  call stream%create_philox(5, id=6)
  call other%create_philox(5_int64, 6_int64)
  call stream%bits(words(:4))
  call other%bits(again)
  call expect(all(words(:4) == again), "Philox's seed and id of either kind")

  ! The C++ standard gives the 10000th output of minstd_rand0.
  call stream%create_lcg(16807, 0, 2147483647, 1)
  call stream%bits(words)
  call expect(words(10000) == 1043618065, "the minimal standard generator")
  call stream%create_lcg(1664525_int64, 1013904223_int64, 2_int64**32, 0_int64)
  call stream%uniform(0.0_dp, 1.0_dp, u)
  call expect(same(u, 1013904223 / 2.0_dp**32), "a modulus beyond 32 bits")

  state = 1
  call stream%create_external(1, 2147483646, minimal_standard, context=state)
  call stream%bits(words)
  call expect(words(10000) == 1043618065 .and. state == 1043618065, "an external generator")
  state = 1
  call stream%create_external(1_int64, 2147483646_int64, minimal_standard, flipped_uniform, state)
  call stream%uniform(0.0_dp, 1.0_dp, u)
  call expect(near(u, 1 - 16807 / 2147483647.0_dp), "its own uniform numbers")
  call stream%clone(other, stat, errmsg)
  call refused(MCS_ERROR_UNSUPPORTED, "mcs_stream_clone")
end program
