! The result of MCMC, values(dim, length, chains), with its diagnostics and warnings; see draws.h.
module mcsample_draws
  use mcsample_constants, only: MCS_ALL_CHAINS, MCS_ERROR_ARGUMENT, MCS_ERROR_MEMORY
  use mcsample_raw
  use mcsample_support
  use mcsample_handle
  use mcsample_accessors
  use mcsample_estimate
  implicit none
  private
  public :: mcs_draws

  type, extends(mcs_handle) :: mcs_draws
  contains
    procedure :: create, derived, set_name, name, quantile, autocorrelation, trace, info, tuning
    procedure :: shape => get_shape, values => get_values, stat => statistic, estimate => get_estimate
    procedure :: of_model
    procedure :: warning_count, warning, summary, print => print_summary, write_csv
    generic :: assignment(=) => assign
    procedure, private :: assign
  end type

contains

  recursive subroutine create(self, values, stat, errmsg)
    class(mcs_draws), intent(inout) :: self
    real(dp), intent(in) :: values(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: n(3)
    n = shape(values, i8)
    call check(c_mcs_draws_create(n(3), n(2), n(1), values, address), stat, errmsg)
    call own(self, address, c_mcs_draws_destroy)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(mcs_draws), intent(inout) :: self
    type(mcs_draws), intent(in) :: other
    call share(self, other)
  end subroutine

  ! [dim, length, chains], or zeros if the handle is not valid.
  recursive integer(c_int32_t) function read_shape(self, n) result(status)
    class(mcs_draws), intent(in) :: self
    integer(i8), intent(out) :: n(3)
    n = 0
    status = c_mcs_draws_shape(self%c_handle(), n(3:3), n(2:2), n(1:1))
  end function

  ! [dim, length, chains]
  recursive function get_shape(self, stat, errmsg) result(extents)
    class(mcs_draws), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: extents(3)
    integer(i8) :: n(3)
    call check(read_shape(self, n), stat, errmsg)
    extents = int(n)
  end function

  recursive subroutine get_values(self, values, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    real(dp), allocatable, intent(out) :: values(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: n(3)
    integer(c_int32_t) :: status
    integer :: failed
    status = read_shape(self, n)
    allocate (values(n(1), n(2), n(3)), stat=failed)
    if (failed /= 0) then
      call refuse(MCS_ERROR_MEMORY, "mcs_draws_values: out of memory", stat, errmsg)
      return
    end if
    if (status == 0) status = c_mcs_draws_values(self%c_handle(), product(n), values)
    call check(status, stat, errmsg)
  end subroutine

  recursive subroutine set_name(self, first, count, name, stat, errmsg)
    class(mcs_draws), intent(inout) :: self
    integer, intent(in) :: first, count
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_draws_set_name(self%c_handle(), c_index(first), int(count, i8), c_text(name)), &
        stat, errmsg)
  end subroutine

  recursive function name(self, parameter, stat, errmsg) result(text)
    class(mcs_draws), intent(in) :: self
    integer, intent(in) :: parameter
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    call read_name(self, c_mcs_draws_name, parameter, text, stat, errmsg)
  end function

  recursive real(dp) function statistic(self, parameter, key, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    integer, intent(in) :: parameter
    character(*), intent(in) :: key
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: value(1)
    value = 0
    call check_indexed(c_mcs_draws_stat(self%c_handle(), c_index(parameter), c_text(key), value), &
        stat, errmsg)
    statistic = value(1)
  end function

  ! `values` and `std_error` have the size of p.
  recursive subroutine quantile(self, parameter, p, values, std_error, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    integer, intent(in) :: parameter
    real(dp), intent(in) :: p(:)
    real(dp), intent(out) :: values(:)
    real(dp), intent(out), optional :: std_error(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call read_quantiles(self, "mcs_draws_quantile", c_mcs_draws_quantile, parameter, p, values, std_error, &
        stat, errmsg)
  end subroutine

  ! The first value is for lag 0.
  recursive subroutine autocorrelation(self, parameter, values, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    integer, intent(in) :: parameter
    real(dp), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_draws_autocorrelation(self%c_handle(), c_index(parameter), size(values, &
        kind=i8), values), stat, errmsg)
  end subroutine

  ! values(length, chains)
  recursive subroutine trace(self, key, values, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    character(*), intent(in) :: key
    real(dp), allocatable, intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: n(3)
    integer(c_int32_t) :: status
    status = read_shape(self, n)
    allocate (values(n(2), n(3)))
    if (status == 0) status = c_mcs_draws_trace(self%c_handle(), c_text(key), n(2) * n(3), values)
    call check(status, stat, errmsg)
  end subroutine

  ! C's index for a chain, which is all chains if it is absent. False after a refusal.
  recursive logical function chosen(routine, chain, index, stat, errmsg)
    character(*), intent(in) :: routine
    integer, intent(in), optional :: chain
    integer(i8), intent(out) :: index
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    index = MCS_ALL_CHAINS
    chosen = .true.
    if (.not. present(chain)) return
    if (chain /= MCS_ALL_CHAINS) index = c_index(chain)
    chosen = chain /= 0
    if (.not. chosen) call refuse(MCS_ERROR_ARGUMENT, routine // ": chain is 0; the first is 1", stat, errmsg)
  end function

  recursive real(dp) function info(self, key, chain, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    character(*), intent(in) :: key
    integer, intent(in), optional :: chain
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: value(1)
    integer(i8) :: index
    value = 0
    if (chosen("mcs_draws_info", chain, index, stat, errmsg)) then
      call check_indexed(c_mcs_draws_info(self%c_handle(), index, c_text(key), value), stat, errmsg)
    end if
    info = value(1)
  end function

  recursive subroutine tuning(self, key, chain, values, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    character(*), intent(in) :: key
    integer, intent(in) :: chain
    real(dp), allocatable, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: none(0)
    integer(i8) :: count(1), index
    integer(c_int32_t) :: status
    if (.not. chosen("mcs_draws_tuning", chain, index, stat, errmsg)) return
    count = 0
    status = c_mcs_draws_tuning(self%c_handle(), index, c_text(key), 0_i8, none, count)
    allocate (values(count(1)))
    if (status == 0) then
      status = c_mcs_draws_tuning(self%c_handle(), index, c_text(key), size(values, kind=i8), values, count)
    end if
    call check_indexed(status, stat, errmsg)
  end subroutine

  recursive integer function warning_count(self, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    warning_count = read_count(self, "mcs_draws_warning_count", c_mcs_draws_warning_count, stat, errmsg)
  end function

  recursive function warning(self, index, code, stat, errmsg) result(text)
    class(mcs_draws), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: code
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    call read_warning(self, c_mcs_draws_warning, index, text, code, stat, errmsg)
  end function

  recursive function summary(self, stat, errmsg) result(text)
    class(mcs_draws), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    call read_text(self, c_mcs_draws_summary, text, stat, errmsg)
  end function

  recursive subroutine print_summary(self, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call print_by(self, c_mcs_draws_print, stat, errmsg)
  end subroutine

  recursive subroutine write_csv(self, path, chain, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    character(*), intent(in) :: path
    integer, intent(in), optional :: chain
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: index
    if (.not. chosen("mcs_draws_write_csv", chain, index, stat, errmsg)) return
    call check_indexed(c_mcs_draws_write_csv(self%c_handle(), index, c_text(path)), stat, errmsg)
  end subroutine

  include "draws_parts.f90"
end module
