! Assertions, which stop the program at the first failure.
module expectations
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use mcsample
  implicit none

  ! For the call under test to fill, and `refused` to read.
  integer :: stat
  character(500) :: errmsg = ""

contains

  subroutine expect(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (condition) return
    write (error_unit, "(2a)") "failed: ", what
    error stop 2
  end subroutine

  subroutine refused(expected, words)
    integer, intent(in) :: expected
    character(*), intent(in) :: words
    call expect(stat == expected .and. index(errmsg, words) > 0, words // ", but got: " // trim(errmsg))
    errmsg = ""
  end subroutine

  elemental logical function same(a, b)
    real(dp), intent(in) :: a, b
    same = a >= b .and. a <= b
  end function

  elemental logical function near(a, b)
    real(dp), intent(in) :: a, b
    near = abs(a - b) < 1e-12_dp
  end function

  ! Within five standard errors, for independent draws of a known variance.
  subroutine expect_mean(x, mean, variance, what)
    real(dp), intent(in) :: x(:), mean, variance
    character(*), intent(in) :: what
    call expect(abs(sum(x) / size(x) - mean) < 5 * sqrt(variance / size(x)), what)
  end subroutine

  subroutine expect_share(hits, p, what)
    logical, intent(in) :: hits(:)
    real(dp), intent(in) :: p
    character(*), intent(in) :: what
    call expect_mean(merge(1.0_dp, 0.0_dp, hits), p, p * (1 - p), what)
  end subroutine

  ! Within five of its standard errors, which must be below `most`.
  subroutine expect_estimate(estimate, index, exact, most, what)
    type(mcs_estimate), intent(in) :: estimate
    integer, intent(in) :: index
    real(dp), intent(in) :: exact, most
    character(*), intent(in) :: what
    call expect(estimate%std_error(index) < most, "the error of " // what)
    call expect(abs(estimate%value(index) - exact) < 5 * estimate%std_error(index), what)
  end subroutine

  ! Within five Monte Carlo standard errors.
  subroutine expect_moments(draws, parameter, mean, sd)
    type(mcs_draws), intent(in) :: draws
    integer, intent(in) :: parameter
    real(dp), intent(in) :: mean, sd
    character(:), allocatable :: name
    name = draws%name(parameter)
    call expect(draws%stat(parameter, "ess_bulk") > 200, "effective draws of " // name)
    call expect(abs(draws%stat(parameter, "mean") - mean) < 5 * draws%stat(parameter, "mcse_mean"), &
        "mean of " // name)
    call expect(abs(draws%stat(parameter, "sd") - sd) < 5 * draws%stat(parameter, "mcse_sd"), &
        "sd of " // name)
  end subroutine
end module
