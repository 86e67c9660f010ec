! A Fortran host: samples normal(3, 1), and prints the mean with its standard error.
module host_model
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none
contains
  subroutine normal(x, gradient, log_density, context, status)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: gradient(:), log_density
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    status = -1
    select type (context)
    type is (real(dp))
      gradient = context - x
      log_density = -sum(gradient**2) / 2
      status = 0
    end select
  end subroutine
end module

program host
  use host_model
  use mcsample
  implicit none
  real(dp), target :: mean = 3
  type(mcs_target) :: target
  type(mcs_stream) :: stream
  type(mcs_draws) :: draws
  call target%create(1)
  call target%set_gradient(normal, mean)
  call stream%create(1)
  call mcs_sample(target, stream, draws)
  print *, draws%stat(1, "mean"), draws%stat(1, "mcse_mean")
end program
