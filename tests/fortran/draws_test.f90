! The layout, indices, texts and statistics of draws that come from an array.
program draws_test
  use expectations
  implicit none
  type(mcs_draws) :: draws
  real(dp) :: given(2, 50, 3), q(2), errors(2), lags(0:2)
  real(dp), allocatable :: back(:, :, :), trace(:, :)
  character(200) :: line
  character(20) :: padded = "beta"
  integer :: i, code, unit
  logical :: disagree

  given(1, :, :) = reshape([(i, i=1, 150)], [50, 3])
  given(2, :, :) = -2 * given(1, :, :)
  call draws%create(given)
  call expect(all(draws%shape() == [2, 50, 3]), "shape")
  call draws%values(back)
  call expect(all(same(back, given)), "values")
  call expect(near(draws%stat(1, "mean"), 75.5_dp), "first mean")
  call expect(near(draws%stat(2, "mean  "), -151.0_dp), "second mean")
  call draws%quantile(1, [0.25_dp, 0.5_dp], q)
  call expect(all(near(q, [38.25_dp, 75.5_dp])), "quantiles")
  call draws%quantile(2, [0.75_dp, 0.5_dp], q, errors)
  call expect(all(near(q, [-76.5_dp, -151.0_dp]) .and. errors > 0), "quantiles with errors")
  call draws%autocorrelation(1, lags)
  call expect(near(lags(0), 1.0_dp) .and. lags(1) > lags(2) .and. lags(2) > 0.8_dp, "autocorrelation")

  call draws%set_name(2, 1, padded)
  call expect(draws%name(2) // "|" == "beta|", "name")
  call expect(index(draws%summary(), "beta") > 0, "summary")
  disagree = .false.
  do i = 1, draws%warning_count()
    line = draws%warning(i, code)
    if (code == MCS_WARNING_RHAT) disagree = index(draws%summary(), line(:15)) > 0 .and. line /= ""
  end do
  call expect(disagree, "a warning that the chains disagree")

  call draws%write_csv("draws_test.csv", chain=3)
  open (newunit=unit, file="draws_test.csv", status="old")
  do i = 1, 100
    read (unit, "(a)") line
    if (line(1:1) /= "#") exit
  end do
  call expect(index(line, "beta") > 0, "CSV header")
  do i = 1, 100
    read (unit, "(a)") line
    if (line(1:1) /= "#") exit
  end do
  close (unit, status="delete")
  call expect(index(line, "101,-202") > 0, "the third chain's first row")

  q(1) = draws%stat(0, "mean", stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "count from 0")
  line = draws%name(3, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "mcs_draws_name")
  call draws%write_csv("draws_test.csv", 0, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "chain is 0")
  call draws%quantile(1, [0.5_dp], q, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(values) is 2; it must be 1")
  call draws%quantile(1, [0.5_dp], q(:1), errors, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(std_error) is 2")
  call draws%trace("energy", trace, stat, errmsg)
  call refused(MCS_ERROR_UNSUPPORTED, "mcs_draws_trace")
  call draws%destroy()
  call draws%values(back, stat, errmsg)
  call refused(MCS_ERROR_HANDLE, "draws is NULL")
end program
