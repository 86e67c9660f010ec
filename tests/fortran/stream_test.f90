! Streams and fills.
program stream_test
  use, intrinsic :: iso_fortran_env, only: int8, int64
  use expectations
  implicit none
  integer, parameter :: n = 120000
  type(mcs_stream) :: stream, other
  real(dp), allocatable :: x(:)
  real(dp) :: one, cube(2, 3, 2), square(4, 3), gaps(24)
  integer(int64) :: words(3), again(3)
  integer(int8), allocatable :: bytes(:)

  allocate (x(n))
  call stream%create(7, id=3)
  call stream%uniform(2.0_dp, 5.0_dp, x)
  call expect(all(x > 2 .and. x < 5) .and. abs(sum(x) / n - 3.5_dp) < 5 * sqrt(0.75_dp / n), "uniform")
  call stream%exponential(4.0_dp, x)
  call expect(abs(sum(x) / n - 4) < 5 * sqrt(16.0_dp / n), "exponential")
  call stream%seek(0)
  call stream%normal(1.0_dp, 2.0_dp, x)
  call expect(abs(sum(x) / n - 1) < 5 * sqrt(4.0_dp / n), "normal mean")
  call expect(abs(sum((x - 1)**2) / n - 4) < 5 * sqrt(32.0_dp / n), "normal variance")

  call other%create(7_int64, 3_int64)
  gaps = 0
  call other%normal(1.0_dp, 2.0_dp, one)
  call other%normal(1.0_dp, 2.0_dp, square)
  call other%normal(1.0_dp, 2.0_dp, cube)
  call other%normal(1.0_dp, 2.0_dp, gaps(::2))
  call expect(all(same([one, square, cube, gaps(::2)], x(:37))), "every rank fills in array element order")
  call expect(all(same(gaps(2::2), 0.0_dp)), "a stride is kept")

  call stream%seek(2_int64**40)
  call stream%clone(other)
  call stream%to_bytes(bytes)
  call stream%bits(words)
  call expect(stream%position() == 2_int64**40 + 3, "position")
  call other%bits(again)
  call expect(all(words == again) .and. words(1) /= words(2), "clone")
  call other%from_bytes(bytes)
  call other%bits(again)
  call expect(all(words == again), "bytes")

  call other%from_bytes(bytes(2:), stat, errmsg)
  call refused(MCS_ERROR_FORMAT, "mcs_stream_from_bytes")
  call expect(other%position() == stream%position(), "a failed constructor loses nothing")
  call stream%normal(0.0_dp, -1.0_dp, x, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "sd is -1")
  call expect(index(mcs_last_error(), "sd is -1") > 0, "last error")
  call expect(mcs_status_name(stat) == "MCS_ERROR_ARGUMENT", "status name")
  errmsg = "as it was"
  call stream%normal(0.0_dp, 1.0_dp, x(:0), stat, errmsg)
  call expect(stat == MCS_OK .and. errmsg == "as it was", "success leaves errmsg alone")

  write (errmsg, "(i0, 2('.', i0))") MCS_VERSION_MAJOR, MCS_VERSION_MINOR, MCS_VERSION_PATCH
  call expect(mcs_version() == errmsg, "version")
end program
