! Fits an epidemic's rates to the simulated share infected each day, with no gradient:
!   ds/dt = -beta s i,  di/dt = beta s i - gamma i,  log y(t) ~ normal(log i(t), sigma),
!   beta, gamma and sigma ~ normal(0, 1), truncated to [0.001, 2].
module epidemic
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use mcsample
  implicit none

  integer, parameter :: days = 30
  real(dp) :: observed(days)  ! log y

contains

  ! The equations for u = log [s, i], which keeps both shares positive.
  pure function slope(u, beta, gamma)
    real(dp), intent(in) :: u(2), beta, gamma
    real(dp) :: slope(2)
    slope = [-beta * exp(u(2)), beta * exp(u(1)) - gamma]
  end function

  ! log i on each day, by the classical Runge-Kutta method.
  pure function log_infected(beta, gamma)
    real(dp), intent(in) :: beta, gamma
    integer, parameter :: steps_a_day = 2
    real(dp), parameter :: h = 1.0_dp / steps_a_day
    real(dp) :: log_infected(days), u(2), k1(2), k2(2), k3(2), k4(2)
    integer :: day, step
    u = log([0.99_dp, 0.01_dp])
    do day = 1, days
      do step = 1, steps_a_day
        k1 = slope(u, beta, gamma)
        k2 = slope(u + h / 2 * k1, beta, gamma)
        k3 = slope(u + h / 2 * k2, beta, gamma)
        k4 = slope(u + h * k3, beta, gamma)
        u = u + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
      end do
      log_infected(day) = u(2)
    end do
  end function

  subroutine posterior(x, log_density, context, status)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: log_density
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    associate (beta => x(1), gamma => x(2), sigma => x(3), unused => context)
      log_density = -sum(x**2) / 2 - days * log(sigma) &
          - sum((observed - log_infected(beta, gamma))**2) / (2 * sigma**2)
    end associate
    status = 0
  end subroutine
end module

program fit_ode
  use epidemic
  implicit none
  character(*), parameter :: names(3) = ["beta ", "gamma", "sigma"]
  real(dp), parameter :: truth(3) = [0.6_dp, 0.2_dp, 0.1_dp]
  type(mcs_target) :: target
  type(mcs_stream) :: stream
  type(mcs_draws) :: draws
  integer :: k

  call stream%create(1927)
  call stream%normal(0.0_dp, truth(3), observed)
  observed = observed + log_infected(truth(1), truth(2))

  call target%create(3)
  call target%set_density(posterior)
  do k = 1, 3
    call target%set_name(k, 1, names(k))
    ! The upper bound keeps the rates slow enough for the solver's step.
    call target%set_bounds(k, 0.001_dp, 2.0_dp)
  end do
  call mcs_sample(target, stream, draws)
  call draws%print()

  print "(a, 3f6.2)", "The data came from beta, gamma and sigma of", truth
  if (draws%warning_count() > 0) error stop "the draws carry a warning"
  do k = 1, 3
    if (draws%stat(k, "sd") > truth(k) / 4) error stop "the fit is vague"
    if (abs(draws%stat(k, "mean") - truth(k)) > 4 * draws%stat(k, "sd")) error stop "the fit misses the truth"
  end do
end program
