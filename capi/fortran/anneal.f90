! Simulated annealing; see anneal.h. The callbacks are needed only during the call, so their closure is a
! local variable.
module mcsample_anneal
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_options
  use mcsample_stream
  use mcsample_callbacks
  use mcsample_estimate
  implicit none
  private
  public :: mcs_anneal, mcs_anneal_state
  public :: mcs_integer_energy_fn, mcs_integer_neighbour_fn, mcs_real_energy_fn, mcs_real_neighbour_fn

  integer(i8), parameter :: integer_bytes = c_sizeof(0_c_int32_t), real_bytes = c_sizeof(0.0_dp)

  interface mcs_anneal_state
    module procedure anneal_integers, anneal_reals
  end interface

  ! Each sets status to 0, to a positive value for "unusable", or to a negative one for "stop".
  abstract interface
    subroutine mcs_integer_energy_fn(state, energy, context, status)
      import :: c_int32_t, dp
      integer(c_int32_t), intent(in) :: state(:)
      real(dp), intent(out) :: energy
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    subroutine mcs_integer_neighbour_fn(stream, state, energy, context, status)
      import :: c_int32_t, dp, mcs_stream
      type(mcs_stream), intent(inout) :: stream
      integer(c_int32_t), intent(inout) :: state(:)
      real(dp), intent(inout) :: energy
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    subroutine mcs_real_energy_fn(state, energy, context, status)
      import :: dp
      real(dp), intent(in) :: state(:)
      real(dp), intent(out) :: energy
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    subroutine mcs_real_neighbour_fn(stream, state, energy, context, status)
      import :: dp, mcs_stream
      type(mcs_stream), intent(inout) :: stream
      real(dp), intent(inout) :: state(:)
      real(dp), intent(inout) :: energy
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine
  end interface

  ! Holds one of the two pairs.
  type, extends(closure) :: state_closure
    procedure(mcs_integer_energy_fn), pointer, nopass :: integer_energy => null()
    procedure(mcs_integer_neighbour_fn), pointer, nopass :: integer_neighbour => null()
    procedure(mcs_real_energy_fn), pointer, nopass :: real_energy => null()
    procedure(mcs_real_neighbour_fn), pointer, nopass :: real_neighbour => null()
  end type

contains

  recursive subroutine mcs_anneal(lower, upper, objective, stream, best, estimate, options, context, stat, &
      errmsg)
    real(dp), intent(in) :: lower(:), upper(:)
    procedure(mcs_density_fn) :: objective
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(out) :: best(:)
    type(mcs_estimate), intent(inout), optional :: estimate
    type(mcs_options), intent(in), optional :: options
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), target :: given
    type(c_ptr) :: address
    if (misfit("mcs_anneal", "upper", shape(upper, i8), shape(lower, i8), stat, errmsg)) return
    if (misfit("mcs_anneal", "best", shape(best, i8), shape(lower, i8), stat, errmsg)) return
    given%density => objective
    call give_context(given, context)
    call check_indexed(c_mcs_anneal(size(lower, kind=i8), lower, upper, call_density, c_loc(given), &
        stream%c_handle(), options_handle(options), best, address), stat, errmsg)
    call own_if_wanted(estimate, address)
  end subroutine

  recursive subroutine anneal_integers(state, energy, neighbour, stream, estimate, options, context, stat, &
      errmsg)
    integer(c_int32_t), contiguous, target, intent(inout) :: state(:)
    procedure(mcs_integer_energy_fn) :: energy
    procedure(mcs_integer_neighbour_fn) :: neighbour
    type(mcs_stream), intent(inout) :: stream
    type(mcs_estimate), intent(inout), optional :: estimate
    type(mcs_options), intent(in), optional :: options
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(state_closure), target :: given
    type(c_ptr) :: first
    given%integer_energy => energy
    given%integer_neighbour => neighbour
    call give_context(given, context)
    first = c_null_ptr
    if (size(state) > 0) first = c_loc(state(1))
    call anneal_bytes(integer_bytes * size(state, kind=i8), first, given, stream, estimate, options, stat, &
        errmsg)
  end subroutine

  recursive subroutine anneal_reals(state, energy, neighbour, stream, estimate, options, context, stat, &
      errmsg)
    real(dp), contiguous, target, intent(inout) :: state(:)
    procedure(mcs_real_energy_fn) :: energy
    procedure(mcs_real_neighbour_fn) :: neighbour
    type(mcs_stream), intent(inout) :: stream
    type(mcs_estimate), intent(inout), optional :: estimate
    type(mcs_options), intent(in), optional :: options
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(state_closure), target :: given
    type(c_ptr) :: first
    given%real_energy => energy
    given%real_neighbour => neighbour
    call give_context(given, context)
    first = c_null_ptr
    if (size(state) > 0) first = c_loc(state(1))
    call anneal_bytes(real_bytes * size(state, kind=i8), first, given, stream, estimate, options, stat, &
        errmsg)
  end subroutine

  recursive subroutine anneal_bytes(bytes, state, given, stream, estimate, options, stat, errmsg)
    integer(i8), intent(in) :: bytes
    type(c_ptr), intent(in) :: state
    type(state_closure), target, intent(in) :: given
    type(mcs_stream), intent(inout) :: stream
    type(mcs_estimate), intent(inout), optional :: estimate
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_anneal_state(bytes, state, call_energy, c_loc(given), call_neighbour, c_loc(given), &
        stream%c_handle(), options_handle(options), address), stat, errmsg)
    call own_if_wanted(estimate, address)
  end subroutine

  recursive subroutine own_if_wanted(estimate, address)
    type(mcs_estimate), intent(inout), optional :: estimate
    type(c_ptr), intent(in) :: address
    if (present(estimate)) then
      call own(estimate, address, c_mcs_estimate_destroy)
    else
      call c_mcs_estimate_destroy(address)
    end if
  end subroutine

  recursive integer(c_int32_t) function call_energy(bytes, state, energy, user) bind(c, name="")
    integer(i8), value :: bytes
    type(c_ptr), value :: state, user
    real(dp), intent(inout) :: energy(*)
    type(state_closure), pointer :: given
    integer(c_int32_t), pointer :: integers(:)
    real(dp), pointer :: reals(:)
    integer :: status
    call c_f_pointer(user, given)
    if (associated(given%integer_energy)) then
      call c_f_pointer(state, integers, [bytes / integer_bytes])
      call given%integer_energy(integers, energy(1), given%context, status)
    else
      call c_f_pointer(state, reals, [bytes / real_bytes])
      call given%real_energy(reals, energy(1), given%context, status)
    end if
    call_energy = int(status, c_int32_t)
  end function

  recursive integer(c_int32_t) function call_neighbour(stream, bytes, state, energy, user) bind(c, name="")
    type(c_ptr), value :: stream, state, user
    integer(i8), value :: bytes
    real(dp), intent(inout) :: energy(*)
    type(state_closure), pointer :: given
    type(mcs_stream) :: lent
    integer(c_int32_t), pointer :: integers(:)
    real(dp), pointer :: reals(:)
    integer :: status
    call c_f_pointer(user, given)
    call borrow(lent, stream)
    if (associated(given%integer_neighbour)) then
      call c_f_pointer(state, integers, [bytes / integer_bytes])
      call given%integer_neighbour(lent, integers, energy(1), given%context, status)
    else
      call c_f_pointer(state, reals, [bytes / real_bytes])
      call given%real_neighbour(lent, reals, energy(1), given%context, status)
    end if
    call_neighbour = int(status, c_int32_t)
  end function
end module
