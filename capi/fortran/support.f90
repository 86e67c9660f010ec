! Statuses, indices and strings on their way between Fortran and C.
!
! Procedures throughout are recursive, which keeps their locals on the stack of the thread that runs them.
! Texts are passed back through arguments, since gfortran keeps the length of a function's result in a static.
module mcsample_support
  use, intrinsic :: iso_c_binding, dp => c_double, i8 => c_int64_t
  use, intrinsic :: iso_fortran_env, only: error_unit
  use mcsample_constants
  use mcsample_raw, only: c_mcs_last_error
  implicit none
  private
  public :: dp, i8, infinity, check, check_indexed, refuse, refuse_size, c_index
  public :: c_text, copy_letters, copy_c_text, no_text, make_room, trim_at_length

  ! By its bits, since ieee_arithmetic would make every caller save and restore the floating-point state.
  real(dp), parameter :: infinity = transfer(shiftl(2047_i8, 52), 1.0_dp)

  ! The buffer of a call that asks only for a length.
  character(kind=c_char) :: no_text(0)

contains

  ! Reports a failure as allocate does: through stat and errmsg or, without stat, by stopping.
  recursive subroutine refuse(status, message, stat, errmsg)
    integer, intent(in) :: status
    character(*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (.not. present(stat)) then
      write (error_unit, "(a)") message
      flush (error_unit)
      error stop 1
    end if
    stat = status
    if (present(errmsg)) errmsg = message
  end subroutine

  ! For an array whose size C would take on trust.
  recursive subroutine refuse_size(routine, name, given, needed, stat, errmsg)
    character(*), intent(in) :: routine, name
    integer, intent(in) :: given, needed
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(len(routine) + len(name) + 70) :: message
    write (message, "(4a, i0, a, i0)") routine, ": size(", name, ") is ", given, "; it must be ", needed
    call refuse(MCS_ERROR_ARGUMENT, trim(message), stat, errmsg)
  end subroutine

  recursive subroutine check(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: message
    if (present(stat)) stat = MCS_OK
    if (status == MCS_OK) return
    call copy_c_text(c_mcs_last_error(), message)
    call refuse(int(status), message, stat, errmsg)
  end subroutine

  ! For a call that was given an index, which the library's message shows as C counts it.
  recursive subroutine check_indexed(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: message
    message = ""
    if (status /= 0) call copy_c_text(c_mcs_last_error(), message)
    if (status == MCS_ERROR_ARGUMENT .or. index(message, " of the integrand") > 0) then
      call refuse(int(status), message // " (indices here count from 0; add 1 for Fortran's)", stat, errmsg)
    else
      call check(status, stat, errmsg)
    end if
  end subroutine

  pure recursive integer(i8) function c_index(index)
    integer, intent(in) :: index
    c_index = int(index, i8) - 1
  end function

  ! Trailing blanks are padding.
  pure recursive function c_text(text)
    character(*), intent(in) :: text
    character(len_trim(text) + 1, c_char) :: c_text
    c_text = trim(text) // c_null_char
  end function

  ! The letters before the NUL.
  recursive subroutine copy_letters(letters, text)
    character(kind=c_char), intent(in) :: letters(*)
    character(:), allocatable, intent(out) :: text
    integer :: length, i
    length = 0
    do while (letters(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate (character(length) :: text)
    do i = 1, length
      text(i:i) = letters(i)
    end do
  end subroutine

  recursive subroutine copy_c_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer, contiguous :: letters(:)
    call c_f_pointer(address, letters, [huge(0_c_int32_t)])
    call copy_letters(letters, text)
  end subroutine

  ! A C call that gives a text is made twice: for the length, then into the buffer that this allocates.
  recursive subroutine make_room(text, length)
    character(:), allocatable, intent(out) :: text
    integer(i8), intent(in) :: length(1)
    text = repeat(" ", length(1) + 1)
  end subroutine

  ! Drops the final NUL.
  recursive subroutine trim_at_length(text, length)
    character(:), allocatable, intent(inout) :: text
    integer(i8), intent(in) :: length(1)
    character(:), allocatable :: whole
    call move_alloc(text, whole)
    text = whole(:length(1))
  end subroutine
end module
