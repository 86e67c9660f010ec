! Markov random fields; see field.h.
module mcsample_field
  use mcsample_constants, only: MCS_ERROR_MEMORY
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_accessors
  use mcsample_options
  use mcsample_stream
  use mcsample_estimate
  use mcsample_callbacks
  use mcsample_draws
  implicit none
  private
  public :: mcs_field, mcs_lattice_edges

  ! Each variable's number of states, by which tables are checked. As a closure it lasts as long as the field.
  type, extends(closure) :: state_counts
    integer, allocatable :: of(:)
  end type

  type, extends(mcs_handle) :: mcs_field
    type(state_counts), pointer, private :: states => null()
  contains
    procedure :: create, ising, potts, add_block, clamp, set_derived, set_derived_name
    procedure :: shape => get_shape, sample, log_partition
    generic :: add_factor => add_factor_rank_1, add_factor_rank_2
    generic :: assignment(=) => assign
    procedure, private :: add_factor_rank_1, add_factor_rank_2, assign
  end type

contains

  recursive subroutine create(self, states, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: states(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check_indexed(c_mcs_field_create(size(states, kind=i8), int(states, i8), address), stat, errmsg)
    if (c_associated(address)) call own_field(self, address, states)
  end subroutine

  recursive subroutine own_field(self, address, states)
    class(mcs_field), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: states(:)
    type(state_counts), pointer :: counts
    call own(self, address, c_mcs_field_destroy)
    allocate (counts)
    allocate (counts%of(size(states)), source=states)
    self%states => counts
    call keep_closure(self, counts)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(mcs_field), intent(inout) :: self
    type(mcs_field), intent(in) :: other
    call share(self, other)
    self%states => other%states
  end subroutine

  ! edges(2, n), couplings(n) and external(variables)
  recursive subroutine ising(self, variables, edges, couplings, external, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: variables, edges(:, :)
    real(dp), contiguous, target, intent(in), optional :: couplings(:), external(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), parameter :: routine = "mcs_field_ising"
    type(c_ptr) :: places(2), address
    integer(i8) :: n
    n = size(edges, 2, i8)
    if (misfit(routine, "edges", shape(edges, i8), [2_i8], stat, errmsg)) return
    if (wrong_list(routine, "couplings", couplings, [n], places(1), stat, errmsg)) return
    if (wrong_list(routine, "external", external, [int(variables, i8)], places(2), stat, errmsg)) return
    call check_indexed(c_mcs_field_ising(int(variables, i8), n, edges - 1_i8, places(1), places(2), &
        address), stat, errmsg)
    if (c_associated(address)) call own_field(self, address, spread(2, 1, variables))
  end subroutine

  ! edges(2, n), couplings(n) and external(states, variables)
  recursive subroutine potts(self, variables, states, edges, couplings, external, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: variables, states, edges(:, :)
    real(dp), contiguous, target, intent(in), optional :: couplings(:), external(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), parameter :: routine = "mcs_field_potts"
    type(c_ptr) :: places(2), address
    integer(i8) :: n
    n = size(edges, 2, i8)
    if (misfit(routine, "edges", shape(edges, i8), [2_i8], stat, errmsg)) return
    if (wrong_list(routine, "couplings", couplings, [n], places(1), stat, errmsg)) return
    if (wrong_matrix(routine, "external", external, int([states, variables], i8), places(2), stat, &
        errmsg)) return
    call check_indexed(c_mcs_field_potts(int(variables, i8), int(states, i8), n, edges - 1_i8, places(1), &
        places(2), address), stat, errmsg)
    if (c_associated(address)) call own_field(self, address, spread(states, 1, variables))
  end subroutine

  ! edges(2, n) between sites in array element order, for which C gets the sides reversed.
  recursive subroutine mcs_lattice_edges(sides, edges, periodic, stat, errmsg)
    integer, intent(in) :: sides(:)
    integer, allocatable, intent(out) :: edges(:, :)
    logical, intent(in), optional :: periodic
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), parameter :: routine = "mcs_lattice_edges"
    integer(i8), allocatable :: wide(:)
    integer(i8) :: axes(size(sides)), none(0), n(1)
    integer(c_int32_t) :: wraps, status
    integer :: failed
    wraps = 0
    if (present(periodic)) wraps = merge(1, 0, periodic)
    axes = sides
    n = 0
    ! The count needs no reversal, so a refusal names a side by its place in the user's list.
    status = c_mcs_lattice_edges(size(axes, kind=i8), axes, wraps, 0_i8, none, n)
    allocate (wide(2 * n(1)), edges(2, n(1)), stat=failed)
    if (failed /= 0) then
      call refuse(MCS_ERROR_MEMORY, routine // ": out of memory", stat, errmsg)
      return
    end if
    axes = sides(size(sides):1:-1)
    if (status == 0) status = c_mcs_lattice_edges(size(axes, kind=i8), axes, wraps, size(edges, 2, &
        i8), wide, n)
    call check_indexed(status, stat, errmsg)
    if (succeeded(stat)) call narrow(routine, wide + 1, edges, stat, errmsg)
  end subroutine

  ! False for a bad handle or index, which C refuses before it reads a table.
  recursive logical function has_all(self, variables)
    class(mcs_field), intent(in) :: self
    integer, intent(in) :: variables(:)
    has_all = c_associated(self%c_handle()) .and. size(variables) > 0
    if (has_all) has_all = all(variables >= 1 .and. variables <= size(self%states%of))
  end function

  ! The table is a list in which the first variable varies fastest, so C gets the variables reversed.
  recursive subroutine add_factor_rank_1(self, variables, log_table, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: variables(:)
    real(dp), intent(in) :: log_table(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (has_all(self, variables)) then
      if (wrong_table("mcs_field_add_factor", "log_table", size(log_table, kind=i8), &
          int(self%states%of(variables), i8), stat, errmsg)) return
    end if
    call check_indexed(c_mcs_field_add_factor(self%c_handle(), size(variables, kind=i8), &
        variables(size(variables):1:-1) - 1_i8, log_table), stat, errmsg)
  end subroutine

  recursive subroutine add_factor_rank_2(self, variables, log_table, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: variables(:)
    real(dp), intent(in) :: log_table(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), parameter :: routine = "mcs_field_add_factor"
    if (misfit(routine, "variables", shape(variables, i8), [2_i8], stat, errmsg)) return
    if (has_all(self, variables)) then
      if (misfit(routine, "log_table", shape(log_table, i8), int(self%states%of(variables), i8), stat, &
          errmsg)) return
    end if
    call add_factor_rank_1(self, variables, [log_table], stat, errmsg)
  end subroutine

  recursive subroutine add_block(self, variables, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: variables(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_field_add_block(self%c_handle(), size(variables, kind=i8), variables - 1_i8), &
        stat, errmsg)
  end subroutine

  ! Values count from 0, as they do in draws. Without them the variables are let go.
  recursive subroutine clamp(self, variables, values, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: variables(:)
    integer, intent(in), optional :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), allocatable :: held(:)
    allocate (held(size(variables)), source=-1_i8)
    if (present(values)) then
      if (misfit("mcs_field_clamp", "values", shape(values, i8), shape(variables, i8), stat, errmsg)) return
      held(:) = values
    end if
    call check_indexed(c_mcs_field_clamp(self%c_handle(), size(held, kind=i8), variables - 1_i8, held), &
        stat, errmsg)
  end subroutine

  recursive subroutine set_derived(self, count, derived, context, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: count
    procedure(mcs_derived_fn) :: derived
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: given
    allocate (given)
    given%derived => derived
    call check(c_mcs_field_set_derived(self%c_handle(), int(count, i8), call_derived, c_loc(given)), &
        stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine set_derived_name(self, first, count, name, stat, errmsg)
    class(mcs_field), intent(inout) :: self
    integer, intent(in) :: first, count
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_field_set_derived_name(self%c_handle(), c_index(first), int(count, i8), &
        c_text(name)), stat, errmsg)
  end subroutine

  ! [variables, states]
  recursive function get_shape(self, stat, errmsg) result(sizes)
    class(mcs_field), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: sizes(2)
    sizes = read_sizes(self, "mcs_field_shape", c_mcs_field_shape, stat, errmsg)
  end function

  recursive subroutine sample(self, stream, draws, options, stat, errmsg)
    class(mcs_field), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    type(mcs_draws), intent(inout) :: draws
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    ! A second reference keeps the closures alive if a callback destroys the field.
    type(mcs_field) :: running
    type(c_ptr) :: address
    call share(running, self)
    call check(c_mcs_field_sample(running%c_handle(), stream%c_handle(), options_handle(options), address), &
        stat, errmsg)
    call own(draws, address, c_mcs_draws_destroy)
    call borrow(running, c_null_ptr)
  end subroutine

  recursive subroutine log_partition(self, stream, estimate, options, stat, errmsg)
    class(mcs_field), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    type(mcs_estimate), intent(inout) :: estimate
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_field_log_partition(self%c_handle(), stream%c_handle(), options_handle(options), &
        address), stat, errmsg)
    call own(estimate, address, c_mcs_estimate_destroy)
  end subroutine
end module
