! Integrals and expectations; see integrate.h. An integrand is needed only during the call, so its closure is
! a local variable.
module mcsample_integrate
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_options
  use mcsample_stream
  use mcsample_callbacks
  use mcsample_dist
  use mcsample_draws
  use mcsample_estimate
  implicit none
  private
  public :: mcs_integrate, mcs_dist_expectation, mcs_draws_expectation, mcs_sobol_points

  interface mcs_sobol_points
    module procedure sobol_int32, sobol_int64
  end interface

contains

  recursive subroutine mcs_integrate(lower, upper, outputs, integrand, stream, estimate, options, context, &
      stat, errmsg)
    real(dp), intent(in) :: lower(:), upper(:)
    integer, intent(in) :: outputs
    procedure(mcs_batch_fn) :: integrand
    type(mcs_stream), intent(inout) :: stream
    type(mcs_estimate), intent(inout) :: estimate
    type(mcs_options), intent(in), optional :: options
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), target :: given
    type(c_ptr) :: address
    if (misfit("mcs_integrate", "upper", shape(upper, i8), shape(lower, i8), stat, errmsg)) return
    given%batch => integrand
    call give_context(given, context)
    call check_indexed(c_mcs_integrate(size(lower, kind=i8), lower, upper, int(outputs, i8), call_batch, &
        c_loc(given), stream%c_handle(), options_handle(options), address), stat, errmsg)
    call own(estimate, address, c_mcs_estimate_destroy)
  end subroutine

  recursive subroutine mcs_dist_expectation(dist, outputs, integrand, stream, estimate, options, context, stat, &
      errmsg)
    type(mcs_dist), intent(in) :: dist
    integer, intent(in) :: outputs
    procedure(mcs_batch_fn) :: integrand
    type(mcs_stream), intent(inout) :: stream
    type(mcs_estimate), intent(inout) :: estimate
    type(mcs_options), intent(in), optional :: options
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), target :: given
    type(c_ptr) :: address
    given%batch => integrand
    call give_context(given, context)
    call check_indexed(c_mcs_dist_expectation(dist%c_handle(), int(outputs, i8), call_batch, c_loc(given), &
        stream%c_handle(), options_handle(options), address), stat, errmsg)
    call own(estimate, address, c_mcs_estimate_destroy)
  end subroutine

  recursive subroutine mcs_draws_expectation(draws, outputs, integrand, estimate, options, context, stat, &
      errmsg)
    type(mcs_draws), intent(in) :: draws
    integer, intent(in) :: outputs
    procedure(mcs_batch_fn) :: integrand
    type(mcs_estimate), intent(inout) :: estimate
    type(mcs_options), intent(in), optional :: options
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), target :: given
    type(c_ptr) :: address
    given%batch => integrand
    call give_context(given, context)
    call check_indexed(c_mcs_draws_expectation(draws%c_handle(), int(outputs, i8), call_batch, c_loc(given), &
        options_handle(options), address), stat, errmsg)
    call own(estimate, address, c_mcs_estimate_destroy)
  end subroutine

  recursive subroutine sobol_int32(first, points, stream, stat, errmsg)
    integer(c_int32_t), intent(in) :: first
    real(dp), contiguous, intent(out) :: points(:, :)
    type(mcs_stream), intent(inout), optional :: stream
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call sobol_int64(int(first, i8), points, stream, stat, errmsg)
  end subroutine

  ! points(dim, n), which a stream scrambles. The sequence starts at point 1.
  recursive subroutine sobol_int64(first, points, stream, stat, errmsg)
    integer(i8), intent(in) :: first
    real(dp), contiguous, intent(out) :: points(:, :)
    type(mcs_stream), intent(inout), optional :: stream
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: scrambler
    scrambler = c_null_ptr
    if (present(stream)) scrambler = never_null(stream)
    call check_indexed(c_mcs_sobol_points(scrambler, size(points, 1, i8), max(first, -huge(first)) - 1, &
        size(points, 2, i8), points), stat, errmsg)
  end subroutine
end module
