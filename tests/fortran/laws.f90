! Callbacks that describe distributions and engines.
module laws
  use, intrinsic :: iso_fortran_env, only: int64
  use expectations
  implicit none
  real(dp), parameter :: pi = acos(-1.0_dp)

contains

  ! Park and Miller's generator, whose state is the context.
  integer(int64) function minimal_standard(context)
    class(*), intent(inout) :: context
    minimal_standard = 0
    select type (context)
    type is (integer)
      context = int(mod(16807_int64 * context, 2147483647_int64))
      minimal_standard = context
    end select
  end function

  ! Its complement, so that a test can tell which callback was used.
  real(dp) function flipped_uniform(context)
    class(*), intent(inout) :: context
    flipped_uniform = 1 - real(minimal_standard(context), dp) / 2147483647
  end function

  ! The context if that is a number, else 1.
  real(dp) function scale_in(context)
    class(*), intent(in) :: context
    scale_in = 1
    select type (context)
    type is (real(dp))
      scale_in = context
    end select
  end function

  ! A scale of 0 or less stops the call.
  subroutine exponential_quantile(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    values = -scale_in(context) * log(1 - x)
    status = merge(0, -1, scale_in(context) > 0)
  end subroutine

  subroutine exponential_cdf(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    values = 1 - exp(-x / scale_in(context))
    status = 0
  end subroutine

  subroutine exponential_density(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    values = -x / scale_in(context) - log(scale_in(context))
    status = 0
  end subroutine

  ! Independent logistic coordinates.
  subroutine logistic_draw(stream, values, context, status)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    call stream%logistic(0.0_dp, scale_in(context), values, status)
  end subroutine

  subroutine logistic_density(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    real(dp) :: scale
    scale = scale_in(context)
    values(1, :) = sum(-abs(x) / scale - 2 * log(1 + exp(-abs(x) / scale)) - log(scale), 1)
    status = 0
  end subroutine

  ! A normal around the first parent.
  subroutine around_parent(stream, parents, values, context, status)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(in) :: parents(:, :)
    real(dp), intent(out) :: values(:)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    call stream%normal(0.0_dp, scale_in(context), values, status)
    values = values + parents(1, :)
  end subroutine

  ! An exponential that starts at the first of two parents minus the second.
  subroutine shifted_quantile(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    call exponential_quantile(x(3:, :), values, context, status)
    values(1, :) = values(1, :) + x(1, :) - x(2, :)
  end subroutine

  subroutine shifted_density(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    call exponential_density(x(3:3, :) - x(1:1, :) + x(2:2, :), values, context, status)
  end subroutine
end module
