! The accumulator's shapes, merges and bytes, and all that an estimate tells.
program estimate_test
  use, intrinsic :: iso_fortran_env, only: int8
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
  use expectations
  implicit none
  type(mcs_accumulator) :: sums, other, copy
  type(mcs_estimate) :: means, kept
  real(dp) :: table(3, 100), lower, upper, x
  real(dp), allocatable :: list(:)
  integer(int8), allocatable :: bytes(:)
  character(:), allocatable :: text
  integer :: i, code

  ! The numbers 1 to 100 have mean 50.5 and variance 100 * 101 / 12.
  table(1, :) = [(i, i=1, 100)]
  table(2, :) = 7
  table(3, :) = -2 * table(1, :)
  call sums%create(2)
  call sums%add(table(1:3:2, 1))
  call sums%add(table(1:3:2, 2:40))
  call other%create(2)
  call other%add(table(1:3:2, 41:99))
  call other%to_bytes(bytes)
  call copy%create(5)
  call copy%from_bytes(bytes)
  other = copy
  call other%add(table(1:3:2, 100))
  call sums%merge(copy)
  call sums%estimate(means)
  call expect(means%size() == 2, "size")
  call expect(near(means%value(1), 50.5_dp), "first mean")
  call expect(near(means%value(2), -101.0_dp), "second mean")
  call expect(near(means%std_error(2), 2 * sqrt(101 / 12.0_dp)), "standard error")
  call expect(same(means%info("evaluations  "), 100.0_dp), "evaluations")
  call means%array("sds", list)
  call expect(size(list) == 2 .and. all(near(list, [10, 20] * sqrt(101 / 12.0_dp))), "sds")
  ! Student's t with 99 degrees of freedom has the 97.5% point 1.9842.
  call means%interval(1, 0.95_dp, lower, upper)
  call expect(near(lower + upper, 101.0_dp), "the interval's centre")
  call expect(abs((upper - 50.5_dp) / means%std_error(1) - 1.9842_dp) < 1e-4_dp, "the interval's width")
  call expect(means%warning_count() == 0, "no warning")
  call expect(index(means%summary(), "-101") > 0, "summary")
  call means%print()

  call sums%add(table, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(values, 1) is 3; it must be 2")
  call sums%add(table(1, :4), stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(values, 1) is 4; it must be 2")
  call sums%add(1.0_dp, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(values, 1) is 1; it must be 2")
  call sums%add([1.0_dp, ieee_value(x, ieee_quiet_nan)], stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "count from 0")
  call sums%from_bytes(bytes(2:), stat, errmsg)
  call refused(MCS_ERROR_FORMAT, "mcs_accumulator_from_bytes")
  call sums%create(0, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "outputs is 0")
  call sums%add([50.5_dp, -101.0_dp])
  call sums%estimate(means)
  call expect(same(means%info("evaluations"), 101.0_dp), "failures lose nothing")

  kept = means
  call other%create(1)
  call other%add(1.0_dp)
  call other%add([2.0_dp, 6.0_dp])
  call other%estimate(means)
  call expect(near(means%value(1), 3.0_dp), "a list of samples of one number")
  call expect(near(kept%value(2), -101.0_dp), "a copy outlives the original")
  call kept%destroy()
  call expect(means%warning_count() == 1, "one warning")
  text = means%warning(1, code)
  call expect(code == MCS_WARNING_FEW_POINTS .and. index(text, "of its 3 points") > 0, "few points")

  call sums%merge(other, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "other has 1 outputs")
  x = means%value(0, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "count from 0")
  x = means%std_error(2, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "count from 0")
  call means%array("colours", list, stat, errmsg)
  call expect(stat /= MCS_OK .and. index(errmsg, "colours") > 0 .and. size(list) == 0, "an unknown array")
  call sums%destroy()
  call sums%add(table, stat, errmsg)
  call refused(MCS_ERROR_HANDLE, "accumulator is NULL")
  i = kept%size(stat, errmsg)
  call refused(MCS_ERROR_HANDLE, "estimate is NULL")
end program
