! The user's log density, with the names and constraints of its parameters; see target.h.
module mcsample_target
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_callbacks
  use mcsample_moves
  implicit none
  private
  public :: mcs_target

  type, extends(mcs_handle) :: mcs_target
    integer, private :: dim = 0
  contains
    procedure :: create, set_density, set_gradient, set_batch_density, set_derived
    procedure :: set_name, set_derived_name, set_bounds, set_ordered, set_simplex, check_gradient
    procedure :: from_models, add_jump
    generic :: assignment(=) => assign
    procedure, private :: assign
  end type

contains

  recursive subroutine create(self, dim, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    integer, intent(in) :: dim
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_target_create(int(dim, i8), address), stat, errmsg)
    call own(self, address, c_mcs_target_destroy)
    if (c_associated(address)) self%dim = dim
  end subroutine

  impure elemental subroutine assign(self, other)
    class(mcs_target), intent(inout) :: self
    type(mcs_target), intent(in) :: other
    call share(self, other)
    self%dim = other%dim
  end subroutine

  recursive subroutine set_density(self, density, context, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    procedure(mcs_density_fn) :: density
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: given
    allocate (given)
    given%density => density
    call check(c_mcs_target_set_density(self%c_handle(), call_density, c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine set_gradient(self, gradient, context, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    procedure(mcs_gradient_fn) :: gradient
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: given
    allocate (given)
    given%gradient => gradient
    call check(c_mcs_target_set_gradient(self%c_handle(), call_gradient, c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine set_batch_density(self, density, context, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    procedure(mcs_batch_fn) :: density
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: given
    allocate (given)
    given%batch => density
    call check(c_mcs_target_set_batch_density(self%c_handle(), call_batch, c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine set_derived(self, count, derived, context, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    integer, intent(in) :: count
    procedure(mcs_derived_fn) :: derived
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: given
    allocate (given)
    given%derived => derived
    call check(c_mcs_target_set_derived(self%c_handle(), int(count, i8), call_derived, c_loc(given)), &
        stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine set_name(self, first, count, name, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    integer, intent(in) :: first, count
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_target_set_name(self%c_handle(), c_index(first), int(count, i8), c_text(name)), &
        stat, errmsg)
  end subroutine

  recursive subroutine set_derived_name(self, first, count, name, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    integer, intent(in) :: first, count
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_target_set_derived_name(self%c_handle(), c_index(first), int(count, i8), &
        c_text(name)), stat, errmsg)
  end subroutine

  ! A bound that is absent is infinite.
  recursive subroutine set_bounds(self, parameter, lower, upper, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    integer, intent(in) :: parameter
    real(dp), intent(in), optional :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: low, high
    high = infinity
    low = -high
    if (present(lower)) low = lower
    if (present(upper)) high = upper
    call check_indexed(c_mcs_target_set_bounds(self%c_handle(), c_index(parameter), low, high), stat, errmsg)
  end subroutine

  recursive subroutine set_ordered(self, first, count, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    integer, intent(in) :: first, count
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_target_set_ordered(self%c_handle(), c_index(first), int(count, i8)), &
        stat, errmsg)
  end subroutine

  recursive subroutine set_simplex(self, first, count, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    integer, intent(in) :: first, count
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_target_set_simplex(self%c_handle(), c_index(first), int(count, i8)), &
        stat, errmsg)
  end subroutine

  ! Without x the library chooses the points. `wrong` receives the worst component, or 0.
  recursive subroutine check_gradient(self, x, wrong, stat, errmsg)
    class(mcs_target), intent(in) :: self
    real(dp), intent(in), optional :: x(:)
    integer, intent(out), optional :: wrong
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable, target :: point(:)
    type(c_ptr) :: address
    integer(i8) :: worst(1)
    if (present(wrong)) wrong = 0
    address = c_null_ptr
    if (present(x) .and. c_associated(self%c_handle())) then
      if (size(x) /= self%dim) then
        call refuse_size("mcs_target_check_gradient", "x", size(x), self%dim, stat, errmsg)
        return
      end if
      allocate (point(self%dim), source=x)
      address = c_loc(point)
    end if
    worst = -1
    call check(c_mcs_target_check_gradient(self%c_handle(), address, worst), stat, errmsg)
    if (present(wrong)) wrong = int(worst(1)) + 1
  end subroutine

  recursive subroutine from_models(self, models, weights, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    type(mcs_target), intent(in) :: models(:)
    real(dp), intent(in), optional :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable, target :: copy(:)
    type(c_ptr) :: handles(size(models)), c_weights, address
    type(mcs_target) :: built
    integer(i8) :: count
    integer :: i
    count = size(models, kind=i8)
    if (.not. copy_weights("mcs_target_from_models", weights, count, copy, c_weights, stat, errmsg)) return
    do i = 1, size(models)
      handles(i) = models(i)%c_handle()
    end do
    call check_indexed(c_mcs_target_from_models(count, handles, c_weights, address), stat, errmsg)
    if (.not. c_associated(address)) return
    call own(built, address, c_mcs_target_destroy)
    do i = 1, size(models)
      call keep_parent(built, models(i))
    end do
    self%dim = 1 + maxval(models%dim)
    call hand_over(self, built)
  end subroutine

  ! Without `jump` the library proposes from its own fit to each model.
  recursive subroutine add_jump(self, first, second, jump, context, stat, errmsg)
    class(mcs_target), intent(inout) :: self
    integer, intent(in) :: first, second
    procedure(mcs_jump_fn), optional :: jump
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_mcs_jump_fn), pointer :: callback
    type(move_closure), pointer :: given
    type(c_funptr) :: trampoline
    allocate (given)
    trampoline = c_null_funptr
    if (present(jump)) then
      given%jump => jump
      callback => call_jump
      trampoline = c_funloc(callback)
    end if
    call check_indexed(c_mcs_target_add_jump(self%c_handle(), c_index(first), c_index(second), trampoline, &
        c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine
end module
