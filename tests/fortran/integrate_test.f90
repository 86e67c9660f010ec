! Integrals, expectations and Sobol points, against exact answers.
program integrate_test
  use, intrinsic :: iso_fortran_env, only: int64
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_positive_inf
  use integrands
  implicit none
  type(mcs_stream) :: stream
  type(mcs_options) :: options
  type(mcs_estimate) :: estimate

  call stream%create(1)
  call options%create()
  call options%set("max_evaluations", 50000)
  call boxes()
  call expectations_under_laws()
  call sobol()

contains

  subroutine boxes()
    character(5), parameter :: methods(*) = [character(5) :: "plain", "sobol", "grid", "vegas", "auto"]
    real(dp), parameter :: lower(*) = [0, 1], upper(*) = [1, 3]
    real(dp), target :: factor
    real(dp) :: infinity, serial
    integer, target :: count
    integer :: i
    factor = 3
    do i = 1, size(methods)
      call options%set("method", methods(i))
      call mcs_integrate(lower, upper, 2, powers, stream, estimate, options, factor)
      call expect_estimate(estimate, 1, 6.0_dp, 0.03_dp, "3 x y by " // methods(i))
      call expect_estimate(estimate, 2, 4.0_dp, 0.03_dp, "3 x**2 y by " // methods(i))
    end do

    infinity = ieee_value(infinity, ieee_positive_inf)
    count = 0
    call mcs_integrate([-infinity, 0.0_dp], [infinity, infinity], 1, bell, stream, estimate, options, count)
    call expect_estimate(estimate, 1, pi / 2, 0.01_dp, "a half plane")
    call expect(nint(estimate%info("evaluations")) == count .and. count <= 50000, "evaluations")

    call stream%create(2)
    call mcs_integrate(lower, upper, 1, powers, stream, estimate, options)
    serial = estimate%value(1)
    call stream%create(2)
    call options%set("threads", 2)
    call mcs_integrate(lower, upper, 1, powers, stream, estimate, options)
    call expect(same(estimate%value(1), serial), "the same bits on two threads")

    count = -1
    call mcs_integrate(lower, upper, 1, powers, stream, estimate, context=count, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_STOPPED, "integrand")
    call mcs_integrate(lower, upper(:1), 1, powers, stream, estimate, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(upper, 1) is 1; it must be 2")
    call expect(same(estimate%value(1), serial), "a failure keeps the estimate")
  end subroutine

  subroutine expectations_under_laws()
    type(mcs_dist) :: dist
    type(mcs_draws) :: draws
    real(dp) :: x(1, 1000, 4)
    real(dp), allocatable :: ess(:)
    real(dp), target :: factor
    factor = -1
    call dist%normal(1.0_dp, 2.0_dp)
    call mcs_dist_expectation(dist, 2, powers, stream, estimate, options, factor)
    call expect_estimate(estimate, 1, -5.0_dp, 0.05_dp, "a normal's second moment")
    call expect_estimate(estimate, 2, -13.0_dp, 0.3_dp, "a normal's third moment")
    call dist%categorical([1.0_dp, 3.0_dp])
    call options%set("method", "plain")
    call mcs_dist_expectation(dist, 1, powers, stream, estimate, options)
    call expect_estimate(estimate, 1, 3.25_dp, 0.01_dp, "categories that count from 1")

    call stream%normal(1.0_dp, 2.0_dp, x)
    call draws%create(x)
    call mcs_draws_expectation(draws, 2, powers, estimate, context=factor)
    call expect(abs(estimate%value(2) + sum(x**3) / size(x)) < 1e-10_dp, "the mean over the draws")
    call expect_estimate(estimate, 1, -5.0_dp, 0.2_dp, "the second moment of draws")
    call estimate%array("ess", ess)
    call expect(size(ess) == 2 .and. all(ess > 2000), "effective draws")
  end subroutine

  subroutine sobol()
    type(mcs_stream) :: twin, unmade
    real(dp) :: plain(2, 4), points(3, 64), later(3, 32)
    integer :: i
    call mcs_sobol_points(1, plain)
    call expect(all(same(plain(:, 1), 0.0_dp) .and. same(plain(:, 2), 0.5_dp)), "the first two points")
    call expect(all(same(abs(plain(:, 3:) - 0.5_dp), 0.25_dp)), "the next two")
    call stream%clone(twin)
    call mcs_sobol_points(1, points, stream)
    call expect(all(points > 0), "scrambled")
    call expect(all([(all(count(int(64 * points) == i, 2) == 1), i=0, 63)]), "a point in each slice")
    call mcs_sobol_points(33_int64, later, twin)
    call expect(all(same(later, points(:, 33:))), "a scramble continued")
    call mcs_sobol_points(0, plain, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "count from 0")
    call mcs_sobol_points(1, plain, unmade, stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "stream")
  end subroutine
end program
