! The user's own moves and the sampler's sink, with their trampolines; see moves.h and sampler.h.
module mcsample_moves
  use mcsample_raw
  use mcsample_support
  use mcsample_handle
  use mcsample_stream
  implicit none
  private
  public :: mcs_proposal_fn, mcs_conditional_fn, mcs_jump_fn, mcs_sink_fn
  public :: move_closure, call_proposal, call_block, call_jump, call_sink

  ! A move sets status to 0, to a positive value for "no move this time", or to a negative one for "stop".
  ! log_ratio starts as 0.
  abstract interface
    subroutine mcs_proposal_fn(stream, x, proposal, log_ratio, context, status)
      import :: dp, mcs_stream
      type(mcs_stream), intent(inout) :: stream
      real(dp), intent(in) :: x(:)
      real(dp), intent(inout) :: proposal(:)
      real(dp), intent(inout) :: log_ratio
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    subroutine mcs_conditional_fn(stream, x, values, context, status)
      import :: dp, mcs_stream
      type(mcs_stream), intent(inout) :: stream
      real(dp), intent(in) :: x(:)
      real(dp), intent(inout) :: values(:)
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    subroutine mcs_jump_fn(stream, from, x, to, y, log_ratio, context, status)
      import :: dp, mcs_stream
      type(mcs_stream), intent(inout) :: stream
      integer, intent(in) :: from, to
      real(dp), intent(in) :: x(:)
      real(dp), intent(inout) :: y(:)
      real(dp), intent(inout) :: log_ratio
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    ! Any status but 0 stops the run.
    subroutine mcs_sink_fn(chain, draw, values, context, status)
      import :: dp, i8
      integer, intent(in) :: chain
      integer(i8), intent(in) :: draw
      real(dp), intent(in) :: values(:)
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine
  end interface

  type, extends(closure) :: move_closure
    procedure(mcs_proposal_fn), pointer, nopass :: proposal => null()
    procedure(mcs_conditional_fn), pointer, nopass :: conditional => null()
    procedure(mcs_jump_fn), pointer, nopass :: jump => null()
    procedure(mcs_sink_fn), pointer, nopass :: sink => null()
  end type

contains

  recursive integer(c_int32_t) function call_proposal(stream, dim, x, proposal, log_ratio, user) &
      bind(c, name="")
    type(c_ptr), value :: stream, user
    integer(i8), value :: dim
    real(dp), intent(in) :: x(*)
    real(dp), intent(inout) :: proposal(*), log_ratio(*)
    type(move_closure), pointer :: given
    type(mcs_stream) :: lent
    integer :: status
    call c_f_pointer(user, given)
    call borrow(lent, stream)
    call given%proposal(lent, x(:dim), proposal(:dim), log_ratio(1), given%context, status)
    call_proposal = int(status, c_int32_t)
  end function

  recursive integer(c_int32_t) function call_block(stream, dim, x, count, values, user) bind(c, name="")
    type(c_ptr), value :: stream, user
    integer(i8), value :: dim, count
    real(dp), intent(in) :: x(*)
    real(dp), intent(inout) :: values(*)
    type(move_closure), pointer :: given
    type(mcs_stream) :: lent
    integer :: status
    call c_f_pointer(user, given)
    call borrow(lent, stream)
    call given%conditional(lent, x(:dim), values(:count), given%context, status)
    call_block = int(status, c_int32_t)
  end function

  recursive integer(c_int32_t) function call_jump(stream, from, from_dim, x, to, to_dim, y, log_ratio, user) &
      bind(c, name="")
    type(c_ptr), value :: stream, user
    integer(i8), value :: from, from_dim, to, to_dim
    real(dp), intent(in) :: x(*)
    real(dp), intent(inout) :: y(*), log_ratio(*)
    type(move_closure), pointer :: given
    type(mcs_stream) :: lent
    integer :: status
    call c_f_pointer(user, given)
    call borrow(lent, stream)
    call given%jump(lent, int(from) + 1, x(:from_dim), int(to) + 1, y(:to_dim), log_ratio(1), given%context, &
        status)
    call_jump = int(status, c_int32_t)
  end function

  recursive integer(c_int32_t) function call_sink(chain, draw, count, values, user) bind(c, name="")
    integer(i8), value :: chain, draw, count
    real(dp), intent(in) :: values(*)
    type(c_ptr), value :: user
    type(move_closure), pointer :: given
    integer :: status
    call c_f_pointer(user, given)
    call given%sink(int(chain) + 1, draw + 1, values(:count), given%context, status)
    call_sink = int(status, c_int32_t)
  end function
end module
