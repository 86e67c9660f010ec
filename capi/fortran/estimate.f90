! Values with their errors and warnings; see estimate.h.
module mcsample_estimate
  use mcsample_constants, only: MCS_ERROR_MEMORY
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use, intrinsic :: iso_fortran_env, only: output_unit
  implicit none
  private
  public :: mcs_estimate

  type, extends(mcs_handle) :: mcs_estimate
  contains
    procedure :: size => get_size, value => get_value, std_error, interval, info, array
    procedure :: warning_count, warning, summary, print => print_summary
    generic :: assignment(=) => assign
    procedure, private :: assign
  end type

contains

  impure elemental subroutine assign(self, other)
    class(mcs_estimate), intent(inout) :: self
    type(mcs_estimate), intent(in) :: other
    call share(self, other)
  end subroutine

  recursive integer function get_size(self, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: count(1)
    count = 0
    call check(c_mcs_estimate_size(self%c_handle(), count), stat, errmsg)
    get_size = narrowed("mcs_estimate_size", count(1), stat, errmsg)
  end function

  ! [value, standard error]
  recursive subroutine read_pair(self, index, pair, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    integer, intent(in) :: index
    real(dp), intent(out) :: pair(2)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    pair = 0
    call check_indexed(c_mcs_estimate_value(self%c_handle(), c_index(index), pair(1:1), pair(2:2)), &
        stat, errmsg)
  end subroutine

  recursive real(dp) function get_value(self, index, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: pair(2)
    call read_pair(self, index, pair, stat, errmsg)
    get_value = pair(1)
  end function

  recursive real(dp) function std_error(self, index, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: pair(2)
    call read_pair(self, index, pair, stat, errmsg)
    std_error = pair(2)
  end function

  recursive subroutine interval(self, index, level, lower, upper, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    integer, intent(in) :: index
    real(dp), intent(in) :: level
    real(dp), intent(out) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: ends(2)
    ends = 0
    call check_indexed(c_mcs_estimate_interval(self%c_handle(), c_index(index), level, ends(1:1), &
        ends(2:2)), stat, errmsg)
    lower = ends(1)
    upper = ends(2)
  end subroutine

  recursive real(dp) function info(self, key, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    character(*), intent(in) :: key
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: value(1)
    value = 0
    call check(c_mcs_estimate_info(self%c_handle(), c_text(key), value), stat, errmsg)
    info = value(1)
  end function

  recursive subroutine array(self, key, values, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    character(*), intent(in) :: key
    real(dp), allocatable, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: none(0)
    integer(i8) :: count(1)
    integer(c_int32_t) :: status
    integer :: failed
    count = 0
    status = c_mcs_estimate_array(self%c_handle(), c_text(key), 0_i8, none, count)
    allocate (values(count(1)), stat=failed)
    if (failed /= 0) then
      call refuse(MCS_ERROR_MEMORY, "mcs_estimate_array: out of memory", stat, errmsg)
      return
    end if
    if (status == 0) then
      status = c_mcs_estimate_array(self%c_handle(), c_text(key), size(values, kind=i8), values, count)
    end if
    call check(status, stat, errmsg)
  end subroutine

  recursive integer function warning_count(self, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: count(1)
    count = 0
    call check(c_mcs_estimate_warning_count(self%c_handle(), count), stat, errmsg)
    warning_count = int(count(1))
  end function

  recursive function warning(self, index, code, stat, errmsg) result(text)
    class(mcs_estimate), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: code
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    integer(i8) :: length(1)
    integer(c_int32_t) :: status, number(1)
    length = 0
    number = 0
    status = c_mcs_estimate_warning(self%c_handle(), c_index(index), number, 0_i8, no_text, length)
    call make_room(text, length)
    if (status == 0) then
      status = c_mcs_estimate_warning(self%c_handle(), c_index(index), number, length(1) + 1, text, length)
    end if
    call trim_at_length(text, length)
    if (present(code)) code = number(1)
    call check_indexed(status, stat, errmsg)
  end function

  recursive function summary(self, stat, errmsg) result(text)
    class(mcs_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    integer(i8) :: length(1)
    integer(c_int32_t) :: status
    length = 0
    status = c_mcs_estimate_summary(self%c_handle(), 0_i8, no_text, length)
    call make_room(text, length)
    if (status == 0) status = c_mcs_estimate_summary(self%c_handle(), length(1) + 1, text, length)
    call trim_at_length(text, length)
    call check(status, stat, errmsg)
  end function

  recursive subroutine print_summary(self, stat, errmsg)
    class(mcs_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    ! Fortran and C buffer standard output separately.
    flush (output_unit)
    call check(c_mcs_estimate_print(self%c_handle()), stat, errmsg)
  end subroutine
end module
