! Functions to integrate.
module integrands
  use expectations
  implicit none

  real(dp), parameter :: pi = 4 * atan(1.0_dp)

contains

  ! Output k is x(1)**k * x(dim), times the context if that is a real. An integer context is the status.
  recursive subroutine powers(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    integer :: k
    do k = 1, size(values, 1)
      values(k, :) = x(1, :)**k * x(size(x, 1), :)
    end do
    status = 0
    select type (context)
    type is (real(dp))
      values = context * values
    type is (integer)
      status = context
    end select
  end subroutine

  ! exp(-|x|**2), without overflow far out.
  recursive subroutine bell(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    values(1, :) = exp(-sum(min(abs(x), 30.0_dp)**2, 1))
    status = 0
    select type (context)
    type is (integer)
      context = context + size(x, 2)
    end select
  end subroutine
end module
