! What belongs to no handle; see common.h.
module mcsample_common
  use mcsample_raw
  use mcsample_support
  implicit none
  private
  public :: mcs_last_error, mcs_status_name, mcs_version, mcs_worker_index

contains

  recursive function mcs_last_error() result(text)
    character(:), allocatable :: text
    call copy_c_text(c_mcs_last_error(), text)
  end function

  recursive function mcs_status_name(status) result(text)
    integer, intent(in) :: status
    character(:), allocatable :: text
    call copy_c_text(c_mcs_status_name(int(status, c_int32_t)), text)
  end function

  recursive function mcs_version() result(text)
    character(:), allocatable :: text
    call copy_c_text(c_mcs_version(), text)
  end function

  ! From 1 to "threads".
  recursive integer function mcs_worker_index()
    mcs_worker_index = int(c_mcs_worker_index()) + 1
  end function
end module
