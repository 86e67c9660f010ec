! Settings by key; see options.h.
module mcsample_options
  use, intrinsic :: iso_fortran_env, only: int8
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_moves
  implicit none
  private
  public :: mcs_options, mcs_progress_fn, mcs_gather_fn, mcs_options_describe, options_handle

  type, extends(mcs_handle) :: mcs_options
  contains
    procedure :: create, set_progress, remove_progress, set_sink, set_proposal
    procedure :: add_conditional, add_block, set_cluster
    generic :: set => set_int32, set_int64, set_real, set_text, set_reals, set_matrix, set_dist
    generic :: assignment(=) => assign
    procedure, private :: set_int32, set_int64, set_real, set_text, set_reals, set_matrix, set_dist, assign
  end type

  abstract interface
    ! Any status but 0 cancels the run.
    subroutine mcs_progress_fn(stage, done, total, context, status)
      import :: i8
      character(*), intent(in) :: stage
      integer(i8), intent(in) :: done, total
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine

    ! Fills `all` with every rank's `own`, whose sizes are `sizes`. Any status but 0 stops the call.
    subroutine mcs_gather_fn(rank, own, sizes, all, context, status)
      import :: int8, i8
      integer, intent(in) :: rank
      integer(int8), intent(in) :: own(:)
      integer(i8), intent(in) :: sizes(0:)
      integer(int8), intent(out) :: all(:)
      class(*), intent(inout) :: context
      integer, intent(out) :: status
    end subroutine
  end interface

  type, extends(closure) :: gather_closure
    procedure(mcs_gather_fn), pointer, nopass :: gather => null()
  end type

  type, extends(closure) :: progress_closure
    procedure(mcs_progress_fn), pointer, nopass :: progress => null()
  end type

contains

  recursive subroutine create(self, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_options_create(address), stat, errmsg)
    call own(self, address, c_mcs_options_destroy)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(mcs_options), intent(inout) :: self
    type(mcs_options), intent(in) :: other
    call share(self, other)
  end subroutine

  ! Absent options are C's NULL, which means all defaults.
  recursive type(c_ptr) function options_handle(options)
    type(mcs_options), intent(in), optional :: options
    options_handle = c_null_ptr
    if (present(options)) options_handle = never_null(options)
  end function

  recursive subroutine set_int32(self, key, value, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    character(*), intent(in) :: key
    integer(c_int32_t), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call set_int64(self, key, int(value, i8), stat, errmsg)
  end subroutine

  recursive subroutine set_int64(self, key, value, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    character(*), intent(in) :: key
    integer(i8), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_options_set_int(self%c_handle(), c_text(key), value), stat, errmsg)
  end subroutine

  recursive subroutine set_real(self, key, value, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    character(*), intent(in) :: key
    real(dp), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    ! A whole number goes as an integer, which serves for either type. Bits are compared, since NaN may trap.
    if (ibits(transfer(value, 0_i8), 52, 11) < 1023 + 62) then
      if (transfer(aint(value), 0_i8) == transfer(value, 0_i8)) then
        call check(c_mcs_options_set_int(self%c_handle(), c_text(key), int(value, i8)), stat, errmsg)
        return
      end if
    end if
    call check(c_mcs_options_set_real(self%c_handle(), c_text(key), value), stat, errmsg)
  end subroutine

  recursive subroutine set_text(self, key, value, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    character(*), intent(in) :: key, value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_options_set_text(self%c_handle(), c_text(key), c_text(value)), stat, errmsg)
  end subroutine

  recursive subroutine set_reals(self, key, value, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    character(*), intent(in) :: key
    real(dp), intent(in) :: value(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_options_set_reals(self%c_handle(), c_text(key), size(value, kind=i8), value), &
        stat, errmsg)
  end subroutine

  ! Such as init(dim, chains).
  recursive subroutine set_matrix(self, key, value, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    character(*), intent(in) :: key
    real(dp), intent(in) :: value(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_options_set_reals(self%c_handle(), c_text(key), size(value, kind=i8), value), &
        stat, errmsg)
  end subroutine

  ! The type mcs_dist is built on this one, so it cannot be named here. C refuses any other kind of handle.
  recursive subroutine set_dist(self, key, value, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    character(*), intent(in) :: key
    class(mcs_handle), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_options_set_dist(self%c_handle(), c_text(key), value%c_handle()), stat, errmsg)
    if (succeeded(stat)) call keep_parent(self, value)
  end subroutine

  recursive subroutine set_progress(self, progress, context, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    procedure(mcs_progress_fn) :: progress
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    procedure(c_mcs_progress_fn), pointer :: callback
    type(progress_closure), pointer :: given
    allocate (given)
    given%progress => progress
    callback => call_progress
    call check(c_mcs_options_set_progress(self%c_handle(), c_funloc(callback), c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine remove_progress(self, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_options_set_progress(self%c_handle(), c_null_funptr, c_null_ptr), stat, errmsg)
  end subroutine

  recursive integer(c_int32_t) function call_progress(stage, done, total, user) bind(c, name="")
    character(kind=c_char), intent(in) :: stage(*)
    integer(i8), value :: done, total
    type(c_ptr), value :: user
    type(progress_closure), pointer :: given
    character(:), allocatable :: word
    integer :: status
    call c_f_pointer(user, given)
    call copy_letters(stage, word)
    call given%progress(word, done, total, given%context, status)
    call_progress = int(status, c_int32_t)
  end function

  ! Without `table`, all tables.
  recursive function mcs_options_describe(table, stat, errmsg) result(text)
    character(*), intent(in), optional :: table
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text, name
    integer(i8) :: length(1)
    integer(c_int32_t) :: status
    name = c_null_char
    if (present(table)) name = c_text(table)
    length = 0
    status = c_mcs_options_describe(name, 0_i8, no_text, length)
    call make_room(text, length)
    if (status == 0) status = c_mcs_options_describe(name, length(1) + 1, text, length)
    call trim_at_length(text, length)
    call check(status, stat, errmsg)
  end function

  include "options_moves.f90"
  include "options_cluster.f90"
end module
