! The callbacks of targets and distributions as ordinary procedures, and the trampolines through which C calls
! them. The procedure and its context travel in the `user` pointer, so nothing is global and no stack need be
! executable.
module mcsample_callbacks
  use mcsample_raw
  use mcsample_support
  use mcsample_handle
  use mcsample_stream
  implicit none
  private
  public :: mcs_density_fn, mcs_gradient_fn, mcs_batch_fn, mcs_derived_fn, mcs_draw_fn, mcs_child_fn
  public :: model_closure, call_density, call_gradient, call_batch, call_derived, call_draw, call_conditional

  ! Each sets status to 0, to a positive value for "this point is unusable", or to a negative one for "stop".
  abstract interface
    subroutine mcs_density_fn(x, log_density, context, status)
      import :: dp
      real(dp), intent(in) :: x(:)
      real(dp), intent(out) :: log_density
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    subroutine mcs_gradient_fn(x, gradient, log_density, context, status)
      import :: dp
      real(dp), intent(in) :: x(:)
      real(dp), intent(out) :: gradient(:), log_density
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    ! Takes x(dim, n) and fills values(outputs, n). Any status but 0 stops the run.
    subroutine mcs_batch_fn(x, values, context, status)
      import :: dp
      real(dp), intent(in) :: x(:, :)
      real(dp), intent(out) :: values(:, :)
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    subroutine mcs_derived_fn(stream, x, values, context, status)
      import :: dp, mcs_stream
      type(mcs_stream), intent(inout) :: stream
      real(dp), intent(in) :: x(:)
      real(dp), intent(out) :: values(:)
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    ! Fills values(dim, n) with draws. Any status but 0 stops the call.
    subroutine mcs_draw_fn(stream, values, context, status)
      import :: dp, mcs_stream
      type(mcs_stream), intent(inout) :: stream
      real(dp), intent(out) :: values(:, :)
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    ! Draws values(i) given parents(:, i). Any status but 0 stops the call.
    subroutine mcs_child_fn(stream, parents, values, context, status)
      import :: dp, mcs_stream
      type(mcs_stream), intent(inout) :: stream
      real(dp), intent(in) :: parents(:, :)
      real(dp), intent(out) :: values(:)
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine
  end interface

  type, extends(closure) :: model_closure
    procedure(mcs_density_fn), pointer, nopass :: density => null()
    procedure(mcs_gradient_fn), pointer, nopass :: gradient => null()
    procedure(mcs_batch_fn), pointer, nopass :: batch => null()
    procedure(mcs_derived_fn), pointer, nopass :: derived => null()
    procedure(mcs_draw_fn), pointer, nopass :: draw => null()
    procedure(mcs_child_fn), pointer, nopass :: conditional => null()
  end type

contains

  recursive integer(c_int32_t) function call_density(dim, x, log_density, user) bind(c, name="")
    integer(i8), value :: dim
    real(dp), intent(in) :: x(*)
    real(dp), intent(inout) :: log_density(*)
    type(c_ptr), value :: user
    type(model_closure), pointer :: given
    integer :: status
    call c_f_pointer(user, given)
    call given%density(x(:dim), log_density(1), given%context, status)
    call_density = int(status, c_int32_t)
  end function

  recursive integer(c_int32_t) function call_gradient(dim, x, gradient, log_density, user) bind(c, name="")
    integer(i8), value :: dim
    real(dp), intent(in) :: x(*)
    real(dp), intent(inout) :: gradient(*), log_density(*)
    type(c_ptr), value :: user
    type(model_closure), pointer :: given
    integer :: status
    call c_f_pointer(user, given)
    call given%gradient(x(:dim), gradient(:dim), log_density(1), given%context, status)
    call_gradient = int(status, c_int32_t)
  end function

  recursive integer(c_int32_t) function call_batch(n, dim, x, outputs, values, user) bind(c, name="")
    integer(i8), value :: n, dim, outputs
    real(dp), intent(in) :: x(*)
    real(dp), intent(inout) :: values(*)
    type(c_ptr), value :: user
    type(model_closure), pointer :: given
    integer :: status
    call c_f_pointer(user, given)
    call with_shapes(x, values)
    call_batch = int(status, c_int32_t)
  contains
    recursive subroutine with_shapes(points, results)
      real(dp), intent(in) :: points(dim, n)
      real(dp), intent(out) :: results(outputs, n)
      call given%batch(points, results, given%context, status)
    end subroutine
  end function

  recursive integer(c_int32_t) function call_derived(stream, dim, x, count, values, user) bind(c, name="")
    type(c_ptr), value :: stream, user
    integer(i8), value :: dim, count
    real(dp), intent(in) :: x(*)
    real(dp), intent(inout) :: values(*)
    type(model_closure), pointer :: given
    type(mcs_stream) :: lent
    integer :: status
    call c_f_pointer(user, given)
    call borrow(lent, stream)
    call given%derived(lent, x(:dim), values(:count), given%context, status)
    call_derived = int(status, c_int32_t)
  end function

  recursive integer(c_int32_t) function call_draw(stream, n, dim, out, user) bind(c, name="")
    type(c_ptr), value :: stream, user
    integer(i8), value :: n, dim
    real(dp), intent(inout) :: out(*)
    type(model_closure), pointer :: given
    type(mcs_stream) :: lent
    integer :: status
    call c_f_pointer(user, given)
    call borrow(lent, stream)
    call with_shapes(out)
    call_draw = int(status, c_int32_t)
  contains
    recursive subroutine with_shapes(points)
      real(dp), intent(out) :: points(dim, n)
      call given%draw(lent, points, given%context, status)
    end subroutine
  end function

  recursive integer(c_int32_t) function call_conditional(stream, n, count, parents, out, user) &
      bind(c, name="")
    type(c_ptr), value :: stream, user
    integer(i8), value :: n, count
    real(dp), intent(in) :: parents(*)
    real(dp), intent(inout) :: out(*)
    type(model_closure), pointer :: given
    type(mcs_stream) :: lent
    integer :: status
    call c_f_pointer(user, given)
    call borrow(lent, stream)
    call with_shapes(parents)
    call_conditional = int(status, c_int32_t)
  contains
    recursive subroutine with_shapes(rows)
      real(dp), intent(in) :: rows(count, n)
      call given%conditional(lent, rows, out(:n), given%context, status)
    end subroutine
  end function
end module
