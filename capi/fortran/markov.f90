! Markov chains on the states 1 to n, from matrices p(from, to); see markov.h.
module mcsample_markov
  use mcsample_constants, only: MCS_ERROR_ARGUMENT, MCS_ERROR_MEMORY
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_accessors
  use mcsample_stream
  implicit none
  private
  public :: mcs_markov

  type, extends(mcs_handle) :: mcs_markov
  contains
    generic :: create => create_rank_2, create_rank_3
    generic :: draw => draw_int32, draw_int64
    generic :: distribution => distribution_int32, distribution_int64
    procedure :: shape => get_shape, stationary, mixing_time, info, warning_count, warning
    generic :: assignment(=) => assign
    procedure, private :: create_rank_2, create_rank_3, draw_int32, draw_int64
    procedure, private :: distribution_int32, distribution_int64, assign
  end type

contains

  recursive subroutine create_rank_2(self, p, stat, errmsg)
    class(mcs_markov), intent(inout) :: self
    real(dp), intent(in) :: p(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call create_from(self, [shape(p, i8), 1_i8], p, stat, errmsg)
  end subroutine

  ! p(from, to, step)
  recursive subroutine create_rank_3(self, p, stat, errmsg)
    class(mcs_markov), intent(inout) :: self
    real(dp), intent(in) :: p(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call create_from(self, shape(p, i8), p, stat, errmsg)
  end subroutine

  ! C keeps a row together, so it gets each matrix transposed.
  recursive subroutine create_from(self, n, p, stat, errmsg)
    class(mcs_markov), intent(inout) :: self
    integer(i8), intent(in) :: n(3)
    real(dp), intent(in) :: p(n(1), n(2), n(3))
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable :: rows(:, :, :)
    type(c_ptr) :: address
    integer(i8) :: step
    integer :: failed
    if (misfit("mcs_markov_create", "p", n, [n(1), n(1)], stat, errmsg)) return
    allocate (rows(n(1), n(1), n(3)), stat=failed)
    if (failed /= 0) then
      call refuse(MCS_ERROR_MEMORY, "mcs_markov_create: out of memory", stat, errmsg)
      return
    end if
    do step = 1, n(3)
      rows(:, :, step) = transpose(p(:, :, step))
    end do
    call check_matrix(c_mcs_markov_create(n(1), n(3), rows, address), stat, errmsg)
    call own(self, address, c_mcs_markov_destroy)
  end subroutine

  ! The library's advice on a transposed matrix is for C's layout, so this gives its own.
  recursive subroutine check_matrix(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: message
    message = ""
    if (status == MCS_ERROR_ARGUMENT) call copy_c_text(c_mcs_last_error(), message)
    if (index(message, "transposed") > 0) then
      call refuse(MCS_ERROR_ARGUMENT, "mcs_markov_create: the columns of a matrix sum to 1 and its rows do " &
          // "not, so it is transposed; give p(from, to)", stat, errmsg)
    else
      call check_indexed(status, stat, errmsg)
    end if
  end subroutine

  impure elemental subroutine assign(self, other)
    class(mcs_markov), intent(inout) :: self
    type(mcs_markov), intent(in) :: other
    call share(self, other)
  end subroutine

  ! The states after each step.
  recursive subroutine draw_int64(self, stream, start, values, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    integer, intent(in) :: start
    integer(i8), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_markov_draw(self%c_handle(), stream%c_handle(), c_index(start), &
        size(values, kind=i8), values), stat, errmsg)
    if (succeeded(stat)) values = values + 1
  end subroutine

  recursive subroutine draw_int32(self, stream, start, values, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    integer, intent(in) :: start
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_markov_draw", size(values, kind=i8), wide, stat, errmsg)) return
    call draw_int64(self, stream, start, wide, stat, errmsg)
    call narrow("mcs_markov_draw", wide, values, stat, errmsg)
  end subroutine

  ! Refuses an array that has not one element for each state. A bad handle is left for the routine to refuse.
  recursive logical function wrong_size(self, routine, name, extents, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    character(*), intent(in) :: routine, name
    integer(i8), intent(in) :: extents(1)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: states(1), count(1)
    wrong_size = .false.
    if (c_mcs_markov_shape(self%c_handle(), states, count) /= 0) return
    wrong_size = misfit(routine, name, extents, states, stat, errmsg)
  end function

  ! [states, matrices]
  recursive function get_shape(self, stat, errmsg) result(sizes)
    class(mcs_markov), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: sizes(2)
    sizes = read_sizes(self, "mcs_markov_shape", c_mcs_markov_shape, stat, errmsg)
  end function

  recursive subroutine distribution_int32(self, initial, steps, values, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    real(dp), intent(in) :: initial(:)
    integer(c_int32_t), intent(in) :: steps
    real(dp), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call distribution_int64(self, initial, int(steps, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine distribution_int64(self, initial, steps, values, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    real(dp), intent(in) :: initial(:)
    integer(i8), intent(in) :: steps
    real(dp), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (wrong_size(self, "mcs_markov_distribution", "initial", shape(initial, i8), stat, errmsg)) return
    if (wrong_size(self, "mcs_markov_distribution", "values", shape(values, i8), stat, errmsg)) return
    call check_indexed(c_mcs_markov_distribution(self%c_handle(), initial, steps, values), stat, errmsg)
  end subroutine

  recursive subroutine stationary(self, values, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    real(dp), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (wrong_size(self, "mcs_markov_stationary", "values", shape(values, i8), stat, errmsg)) return
    call check(c_mcs_markov_stationary(self%c_handle(), values), stat, errmsg)
  end subroutine

  recursive real(dp) function mixing_time(self, distance, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    real(dp), intent(in) :: distance
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: steps(1)
    steps = 0
    call check(c_mcs_markov_mixing_time(self%c_handle(), distance, steps), stat, errmsg)
    mixing_time = steps(1)
  end function

  recursive real(dp) function info(self, key, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    character(*), intent(in) :: key
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    info = read_fact(self, c_mcs_markov_info, key, stat, errmsg)
  end function

  recursive integer function warning_count(self, stat, errmsg)
    class(mcs_markov), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    warning_count = read_count(self, "mcs_markov_warning_count", c_mcs_markov_warning_count, stat, errmsg)
  end function

  recursive function warning(self, index, code, stat, errmsg) result(text)
    class(mcs_markov), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: code
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    call read_warning(self, c_mcs_markov_warning, index, text, code, stat, errmsg)
  end function
end module
