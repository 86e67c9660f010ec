! A Fortran program of release 1.0, which must work unchanged with every later module and library.
module client_model
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none
contains

  subroutine photons(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    values(1, :) = x(1, :)**3 * exp(-x(1, :)) / (1 - exp(-x(1, :)))
    status = merge(0, -1, same_type_as(context, context))
  end subroutine

  subroutine flights(x, log_density, context, status)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: log_density
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    log_density = -sum(x)
    status = merge(0, -1, same_type_as(context, context))
  end subroutine
end module

program client
  use mcsample
  use client_model
  implicit none
  type(mcs_stream) :: stream
  type(mcs_options) :: options
  type(mcs_target) :: target
  type(mcs_draws) :: draws
  type(mcs_estimate) :: estimate
  type(mcs_network) :: network
  integer :: rain, stat

  call stream%create(seed=1)
  call mcs_integrate([1e-6_dp], [60.0_dp], 1, photons, stream, estimate)
  call check(estimate%value(1), estimate%std_error(1) + 1e-12_dp, acos(-1.0_dp)**4 / 15)

  call target%create(1)
  call target%set_density(flights)
  call target%set_bounds(1, lower=0.0_dp)
  call options%create()
  call options%set("draws", 2000)
  call mcs_sample(target, stream, draws, options=options)
  call mcs_evidence(target, draws, stream, estimate)
  call check(estimate%value(1), estimate%std_error(1), 0.0_dp)

  call network%create()
  call network%add_variable("rain", 2, [0.7_dp, 0.3_dp], variable=rain)
  call network%add_variable("wet", 2, [0.2_dp, 0.8_dp, 0.8_dp, 0.2_dp], parents=[rain])
  call network%infer(stream, [network%find_state("wet", "1")], estimate)
  call check(estimate%value(1), estimate%std_error(1), 0.56_dp / 0.62_dp)

  call target%set_bounds(2, lower=0.0_dp, stat=stat)
  if (stat /= MCS_ERROR_ARGUMENT) error stop "a bad index was not refused"

contains

  subroutine check(value, error, exact)
    real(dp), intent(in) :: value, error, exact
    print *, value, " +- ", error, " for ", exact
    if (.not. (abs(value - exact) <= 6 * error .and. error < 0.1_dp)) error stop "a result is wrong"
  end subroutine
end program
