! The effect of coaching in eight schools (data: Rubin 1981), in the non-centred form:
!   y(j) ~ normal(theta(j), sigma(j)),  theta(j) = mu + tau z(j),
!   z(j) ~ normal(0, 1),  mu ~ normal(0, 5),  tau ~ half-Cauchy(0, 5).
module schools
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use mcsample
  implicit none

  real(dp), parameter :: y(8) = [28, 8, -3, 7, -1, 1, 18, 12]
  real(dp), parameter :: sigma(8) = [15, 10, 16, 11, 9, 11, 10, 18]

contains

  subroutine posterior(x, gradient, log_density, context, status)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: gradient(:), log_density
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    real(dp) :: residual(8)
    associate (mu => x(1), tau => x(2), z => x(3:), unused => context)
      residual = (y - mu - tau * z) / sigma
      log_density = -mu**2 / 50 - log(1 + tau**2 / 25) - sum(z**2 + residual**2) / 2
      gradient(1) = -mu / 25 + sum(residual / sigma)
      gradient(2) = -2 * tau / (25 + tau**2) + sum(residual / sigma * z)
      gradient(3:) = residual / sigma * tau - z
    end associate
    status = 0
  end subroutine

  subroutine effects(stream, x, theta, context, status)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: theta(:)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    associate (mu => x(1), tau => x(2), z => x(3:), unused => context, unused_too => stream)
      theta = mu + tau * z
    end associate
    status = 0
  end subroutine
end module

program eight_schools
  use schools
  implicit none
  type(mcs_target) :: target
  type(mcs_stream) :: stream
  type(mcs_draws) :: draws

  call target%create(10)
  call target%set_gradient(posterior)
  call target%set_name(1, 1, "mu")
  call target%set_name(2, 1, "tau")
  call target%set_name(3, 8, "z")
  call target%set_bounds(2, lower=0.0_dp)
  call target%set_derived(8, effects)
  call target%set_derived_name(1, 8, "theta")

  call stream%create(1981)
  call mcs_sample(target, stream, draws)
  call draws%print()
end program
