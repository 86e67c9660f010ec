! Callbacks for the sampler's moves and its sink.
module moves
  use, intrinsic :: iso_fortran_env, only: int64
  use expectations
  implicit none

  ! Stops the run when it is first offered the draw `stop_at`.
  type :: store
    real(dp), allocatable :: values(:, :, :)
    integer :: taken = 0, stop_at = 0
  end type

contains

  ! A normal step whose mean is the context, so that it needs its Hastings ratio.
  subroutine drift(stream, x, proposal, log_ratio, context, status)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(in) :: x(:)
    real(dp), intent(inout) :: proposal(:)
    real(dp), intent(inout) :: log_ratio
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    status = -1
    select type (context)
    type is (real(dp))
      call stream%normal(context, 1.0_dp, proposal, status)
      log_ratio = -2 * context * sum(proposal)
      proposal = x + proposal
    end select
  end subroutine

  ! Of the logistic distribution.
  subroutine logit(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    associate (unused => context)
      values = log(x / (1 - x))
    end associate
    status = 0
  end subroutine

  subroutine keep(chain, draw, values, context, status)
    integer, intent(in) :: chain
    integer(int64), intent(in) :: draw
    real(dp), intent(in) :: values(:)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    status = 1
    select type (context)
    type is (store)
      if (draw == context%stop_at) then
        context%stop_at = 0
        return
      end if
      context%values(:, draw, chain) = values
      context%taken = context%taken + 1
      status = 0
    end select
  end subroutine
end module
