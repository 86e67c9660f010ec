! Fills of counts, of points and of indices, and random orders.
program fills_test
  use, intrinsic :: iso_fortran_env, only: int64
  use expectations
  implicit none
  integer, parameter :: n = 4000
  real(dp), parameter :: weights(4) = [1, 0, 3, 4], matrix(2, 2) = reshape([4, 1, 1, 2], [2, 2])
  type(mcs_stream) :: stream

  call stream%create(11)
  call counts()
  call overflow()
  call indices()
  call points()
  call orders()

contains

  subroutine counts()
    integer(int64) :: wide(n)
    integer :: narrow(n), one, square(2, 3), cube(2, 2, 2), gaps(6)
    call stream%seek(0)
    call stream%binomial(10_int64, 0.3_dp, wide)
    call expect_mean(real(wide, dp), 3.0_dp, 2.1_dp, "binomial")
    call stream%seek(0)
    gaps = -1
    call stream%binomial(10, 0.3_dp, one)
    call stream%binomial(10, 0.3_dp, square)
    call stream%binomial(10_int64, 0.3_dp, cube)
    call stream%binomial(10, 0.3_dp, gaps(::2))
    call expect(all([one, square, cube, gaps(::2)] == wide(:18)), "every kind and rank has the same draws")
    call expect(all(gaps(2::2) == -1), "a stride is kept")
    call stream%integer(-2, 3, narrow)
    call expect(minval(narrow) == -2 .and. maxval(narrow) == 3, "both bounds are included")
    call stream%poisson(-1.0_dp, narrow, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "mean is -1")
  end subroutine

  subroutine overflow()
    integer(int64), parameter :: most = huge(1)
    integer(int64) :: wide
    integer :: one, few(3)
    call stream%integer(most, most, few)
    call expect(all(few == huge(1)), "the largest default integer fits")
    call stream%integer(most + 1, most + 1, few, stat, errmsg)
    call refused(MCS_ERROR_CAPACITY, "mcs_draw_integer: the value 2147483648 does not fit")
    call stream%integer(-most - 2, -most - 2, one, stat, errmsg)
    call refused(MCS_ERROR_CAPACITY, "-2147483649 does not fit")
    call stream%poisson(1e12_dp, wide)
    call expect(abs(wide - 10_int64**12) < 5e6_dp, "a large count")
    call stream%without_replacement(10_int64**18, few, stat, errmsg)
    call refused(MCS_ERROR_CAPACITY, "does not fit")
  end subroutine

  subroutine indices()
    integer :: chosen(n), one
    integer(int64) :: wide(n)
    call stream%categorical(weights, chosen)
    call expect(all(chosen == 1 .or. chosen == 3 .or. chosen == 4), "categories count from 1")
    call expect_share(chosen == 3, 0.375_dp, "categorical")
    call stream%categorical_log(log(weights(3:)) - 2000, wide)
    call expect_share(wide == 2, 4 / 7.0_dp, "log weights")
    call stream%categorical(weights(2:3), one)
    call expect(one == 2, "one category")
    call stream%categorical(-weights, one, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "count from 0")
  end subroutine

  subroutine points()
    real(dp), allocatable :: x(:, :), w(:, :, :)
    integer, allocatable :: tally(:, :)
    real(dp) :: point(2)
    allocate (x(2, n), w(2, 2, n), tally(4, n))
    call stream%multinomial(16, weights, tally)
    call expect(all(sum(tally, 1) == 16) .and. all(tally(2, :) == 0), "multinomial totals")
    call expect_mean(real(tally(4, :), dp), 8.0_dp, 4.0_dp, "multinomial")
    call stream%dirichlet(weights(::2), x)
    call expect_mean(x(1, :), 0.25_dp, 3 / 80.0_dp, "Dirichlet")
    call stream%seek(0)
    call stream%multivariate_normal([1.0_dp, -1.0_dp], matrix, x)
    call expect_mean(x(2, :), -1.0_dp, 2.0_dp, "normal mean")
    call expect_mean((x(1, :) - 1) * (x(2, :) + 1), 1.0_dp, 9.0_dp, "normal covariance")
    call stream%seek(0)
    call stream%multivariate_normal([1.0_dp, -1.0_dp], matrix, point)
    call expect(all(near(point, x(:, 1))), "a single point")
    call stream%multivariate_t(6.0_dp, [1.0_dp, -1.0_dp], matrix, x)
    call expect_mean(x(1, :), 1.0_dp, 6.0_dp, "Student's t")
    call stream%wishart(5.0_dp, matrix, w)
    call expect_mean(w(1, 2, :), 5.0_dp, 45.0_dp, "Wishart")

    call stream%dirichlet(weights(:3), x, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "mcs_draw_dirichlet: size(values, 1) is 2; it must be 3")
    call stream%multivariate_normal(point, matrix(:, :1), x, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(covariance, 2) is 1; it must be 2")
    call stream%wishart(5.0_dp, matrix, x, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(values, 2) is 4000; it must be 2")
  end subroutine

  subroutine orders()
    integer :: order(50), first(n), three(3), i
    integer(int64) :: wide(50)
    real(dp) :: reals(50), columns(2, 50)
    order = [(i, i = 1, 50)]
    wide = order
    reals = order
    columns(1, :) = order
    columns(2, :) = -order
    call stream%seek(0)
    call stream%shuffle(order)
    call expect(all([(count(order == i), i = 1, 50)] == 1) .and. any(order /= wide), "a new order")
    call stream%seek(0)
    call stream%shuffle(wide)
    call stream%seek(0)
    call stream%shuffle(reals)
    call stream%seek(0)
    call stream%shuffle(columns)
    call expect(all(wide == order .and. nint(reals) == order), "every type is moved alike")
    call expect(all(nint(columns(1, :)) == order .and. nint(columns(2, :)) == -order), "columns stay whole")
    call stream%shuffle(columns(2, :))
    call expect(all(nint(columns(1, :)) == order) .and. any(nint(columns(2, :)) /= -order), "a row alone")
    call stream%shuffle(order(:0))

    call stream%without_replacement(50, order)
    call expect(all([(count(order == i), i = 1, 50)] == 1), "a whole population, from 1")
    do i = 1, n
      call stream%without_replacement(weights, three)
      call expect(sum(three) == 8 .and. product(three) == 12, "each index of positive weight")
      first(i) = three(1)
    end do
    call expect_share(first == 4, 0.5_dp, "the first of a weighted sample")
    call stream%without_replacement(49, wide, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "mcs_draw_without_replacement")
  end subroutine
end program
