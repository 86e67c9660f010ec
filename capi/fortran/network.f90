! Discrete Bayesian networks; see network.h.
!
! A table is table(state, first parent, ..., last parent). C's last parent varies fastest, so the list of
! parents is reversed on its way in and out, and the table is left as it is.
module mcsample_network
  use mcsample_constants, only: MCS_ERROR_MEMORY
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_accessors
  use mcsample_options
  use mcsample_stream
  use mcsample_estimate
  use mcsample_draws
  implicit none
  private
  public :: mcs_network

  type, extends(mcs_handle) :: mcs_network
  contains
    procedure :: create, add_variable, set_state_name, from_bytes, read => read_file, write => write_file
    procedure :: to_bytes
    procedure :: shape => get_shape, find_variable, find_state, variable_name, state_name
    procedure :: states => get_states, parents => get_parents, table => get_table
    procedure :: draw, infer, sample
    generic :: assignment(=) => assign
    procedure, private :: assign
  end type

contains

  recursive subroutine create(self, stat, errmsg)
    class(mcs_network), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_network_create(address), stat, errmsg)
    call own(self, address, c_mcs_network_destroy)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(mcs_network), intent(inout) :: self
    type(mcs_network), intent(in) :: other
    call share(self, other)
  end subroutine

  ! The table is a list in array element order. `variable` receives the new index, or 0.
  recursive subroutine add_variable(self, name, states, table, parents, variable, stat, errmsg)
    class(mcs_network), intent(inout) :: self
    character(*), intent(in) :: name
    integer, intent(in) :: states
    real(dp), intent(in) :: table(:)
    integer, intent(in), optional :: parents(:)
    integer, intent(out), optional :: variable
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), allocatable :: given(:), counts(:)
    integer(i8) :: first(1), added(1)
    integer :: i
    if (present(variable)) variable = 0
    call c_indices(parents, given)
    allocate (counts(0:size(given)), source=0_i8)
    counts(0) = states
    do i = 1, size(given)
      if (c_mcs_network_states(self%c_handle(), given(i), first, counts(i:i)) /= 0) exit
    end do
    ! Otherwise C refuses before it reads the table, and names a bad parent by its place in the user's list.
    if (all(counts > 0)) then
      if (wrong_table("mcs_network_add_variable", "table", size(table, kind=i8), counts, stat, errmsg)) return
      given(:) = given(size(given):1:-1)
    end if
    added = -1
    call check_indexed(c_mcs_network_add_variable(self%c_handle(), c_text(name), int(states, i8), &
        size(given, kind=i8), given, table, added), stat, errmsg)
    if (present(variable)) variable = int(added(1)) + 1
  end subroutine

  recursive subroutine set_state_name(self, state, name, stat, errmsg)
    class(mcs_network), intent(inout) :: self
    integer, intent(in) :: state
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_network_set_state_name(self%c_handle(), c_index(state), c_text(name)), &
        stat, errmsg)
  end subroutine

  recursive subroutine read_file(self, path, stat, errmsg)
    class(mcs_network), intent(inout) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_network_read(c_text(path), address), stat, errmsg)
    call own(self, address, c_mcs_network_destroy)
  end subroutine

  recursive subroutine from_bytes(self, bytes, stat, errmsg)
    class(mcs_network), intent(inout) :: self
    integer(c_int8_t), intent(in) :: bytes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_network_from_bytes(size(bytes, kind=i8), bytes, address), stat, errmsg)
    call own(self, address, c_mcs_network_destroy)
  end subroutine

  recursive subroutine to_bytes(self, bytes, stat, errmsg)
    class(mcs_network), intent(in) :: self
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call read_bytes(self, "mcs_network_to_bytes", c_mcs_network_to_bytes, bytes, stat, errmsg)
  end subroutine

  recursive subroutine write_file(self, path, stat, errmsg)
    class(mcs_network), intent(in) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_network_write(self%c_handle(), c_text(path)), stat, errmsg)
  end subroutine

  ! [variables, states]
  recursive function get_shape(self, stat, errmsg) result(sizes)
    class(mcs_network), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: sizes(2)
    sizes = read_sizes(self, "mcs_network_shape", c_mcs_network_shape, stat, errmsg)
  end function

  recursive integer function find_variable(self, variable, stat, errmsg)
    class(mcs_network), intent(in) :: self
    character(*), intent(in) :: variable
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: found(1)
    found = -1
    call check(c_mcs_network_find_variable(self%c_handle(), c_text(variable), found), stat, errmsg)
    find_variable = int(found(1)) + 1
  end function

  recursive integer function find_state(self, variable, state, stat, errmsg)
    class(mcs_network), intent(in) :: self
    character(*), intent(in) :: variable, state
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: found(1)
    found = -1
    call check(c_mcs_network_find_state(self%c_handle(), c_text(variable), c_text(state), found), stat, &
        errmsg)
    find_state = int(found(1)) + 1
  end function

  recursive function variable_name(self, variable, stat, errmsg) result(text)
    class(mcs_network), intent(in) :: self
    integer, intent(in) :: variable
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    call read_name(self, c_mcs_network_variable_name, variable, text, stat, errmsg)
  end function

  recursive function state_name(self, state, stat, errmsg) result(text)
    class(mcs_network), intent(in) :: self
    integer, intent(in) :: state
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    call read_name(self, c_mcs_network_state_name, state, text, stat, errmsg)
  end function

  recursive subroutine get_states(self, variable, first, count, stat, errmsg)
    class(mcs_network), intent(in) :: self
    integer, intent(in) :: variable
    integer, intent(out), optional :: first, count
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: found(2)
    found = [-1, 0]
    call check_indexed(c_mcs_network_states(self%c_handle(), c_index(variable), found(1:1), found(2:2)), &
        stat, errmsg)
    if (present(first)) first = int(found(1)) + 1
    if (present(count)) count = int(found(2))
  end subroutine

  recursive subroutine get_parents(self, variable, parents, stat, errmsg)
    class(mcs_network), intent(in) :: self
    integer, intent(in) :: variable
    integer, allocatable, intent(out) :: parents(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), allocatable :: wide(:)
    integer(i8) :: none(0), n(1)
    integer(c_int32_t) :: status
    n = 0
    status = c_mcs_network_parents(self%c_handle(), c_index(variable), 0_i8, none, n)
    allocate (wide(n(1)), source=-1_i8)
    if (status == 0) status = c_mcs_network_parents(self%c_handle(), c_index(variable), size(wide, kind=i8), &
        wide, n)
    allocate (parents(size(wide)), source=int(wide(size(wide):1:-1)) + 1)
    call check_indexed(status, stat, errmsg)
  end subroutine

  recursive subroutine get_table(self, variable, table, stat, errmsg)
    class(mcs_network), intent(in) :: self
    integer, intent(in) :: variable
    real(dp), allocatable, intent(out) :: table(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: none(0)
    integer(i8) :: n(1)
    integer(c_int32_t) :: status
    integer :: failed
    n = 0
    status = c_mcs_network_table(self%c_handle(), c_index(variable), 0_i8, none, n)
    allocate (table(n(1)), stat=failed)
    if (failed /= 0) then
      call refuse(MCS_ERROR_MEMORY, "mcs_network_table: out of memory", stat, errmsg)
      return
    end if
    if (status == 0) status = c_mcs_network_table(self%c_handle(), c_index(variable), size(table, kind=i8), &
        table, n)
    call check_indexed(status, stat, errmsg)
  end subroutine

  include "network_queries.f90"
end module
