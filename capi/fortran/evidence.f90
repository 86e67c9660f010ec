! The log of a target's integral; see evidence.h.
module mcsample_evidence
  use mcsample_raw
  use mcsample_support
  use mcsample_handle
  use mcsample_options
  use mcsample_stream
  use mcsample_target
  use mcsample_draws
  use mcsample_estimate
  implicit none
  private
  public :: mcs_evidence

contains

  recursive subroutine mcs_evidence(target, draws, stream, estimate, options, stat, errmsg)
    type(mcs_target), intent(in) :: target
    type(mcs_draws), intent(in) :: draws
    type(mcs_stream), intent(inout) :: stream
    type(mcs_estimate), intent(inout) :: estimate
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_evidence(target%c_handle(), draws%c_handle(), stream%c_handle(), &
        options_handle(options), address), stat, errmsg)
    call own(estimate, address, c_mcs_estimate_destroy)
  end subroutine
end module
