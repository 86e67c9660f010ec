! Importance sampling; see importance.h.
module mcsample_importance
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_options
  use mcsample_stream
  use mcsample_callbacks
  use mcsample_target
  use mcsample_dist
  use mcsample_draws
  use mcsample_estimate
  implicit none
  private
  public :: mcs_importance, mcs_importance_from_weights, mcs_importance_sample, mcs_importance_proposal
  public :: mcs_psis, mcs_resample

  interface mcs_resample
    module procedure resample_int32, resample_int64
  end interface

contains

  recursive type(c_ptr) function proposal_handle(proposal)
    type(mcs_dist), intent(in), optional :: proposal
    proposal_handle = c_null_ptr
    if (present(proposal)) proposal_handle = never_null(proposal)
  end function

  ! Fills a closure with an optional integrand. The trampoline to give C is null if that is absent.
  recursive subroutine enclose(integrand, context, given, trampoline)
    procedure(mcs_batch_fn), optional :: integrand
    class(*), target, intent(inout), optional :: context
    type(model_closure), intent(inout) :: given
    type(c_funptr), intent(out) :: trampoline
    call give_context(given, context)
    trampoline = c_null_funptr
    if (.not. present(integrand)) return
    given%batch => integrand
    trampoline = c_funloc(call_batch)
  end subroutine

  ! Without `outputs`, an integrand has one.
  recursive subroutine mcs_importance(target, stream, proposal, outputs, integrand, expectations, log_evidence, &
      options, context, stat, errmsg)
    type(mcs_target), intent(in) :: target
    type(mcs_stream), intent(inout) :: stream
    type(mcs_dist), intent(in), optional :: proposal
    integer, intent(in), optional :: outputs
    procedure(mcs_batch_fn), optional :: integrand
    type(mcs_estimate), intent(inout), optional :: expectations, log_evidence
    type(mcs_options), intent(in), optional :: options
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), target :: given
    type(c_funptr) :: trampoline
    type(c_ptr), target :: made(2)
    type(c_ptr) :: places(2)
    integer(i8) :: count
    count = merge(1, 0, present(integrand))
    if (present(outputs)) count = outputs
    call enclose(integrand, context, given, trampoline)
    call make_places([present(expectations), present(log_evidence)], made, places)
    call check(c_mcs_importance(target%c_handle(), proposal_handle(proposal), count, trampoline, &
        c_loc(given), stream%c_handle(), options_handle(options), places(1), places(2)), stat, errmsg)
    call own_estimates(made, expectations, log_evidence)
  end subroutine

  ! values(outputs, n)
  recursive subroutine mcs_importance_from_weights(log_weights, values, expectations, log_evidence, options, &
      stat, errmsg)
    real(dp), intent(in) :: log_weights(:)
    real(dp), intent(in), optional :: values(:, :)
    type(mcs_estimate), intent(inout), optional :: expectations, log_evidence
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr), target :: made(2)
    type(c_ptr) :: places(2)
    real(dp) :: none(0)
    integer(i8) :: n, outputs
    integer(c_int32_t) :: status
    n = size(log_weights, kind=i8)
    call make_places([present(expectations), present(log_evidence)], made, places)
    if (present(values)) then
      outputs = size(values, 1, i8)
      if (misfit("mcs_importance_from_weights", "values", shape(values, i8), [outputs, n], stat, &
          errmsg)) return
      status = c_mcs_importance_from_weights(n, log_weights, outputs, values, options_handle(options), &
          places(1), places(2))
    else
      status = c_mcs_importance_from_weights(n, log_weights, 0_i8, none, options_handle(options), places(1), &
          places(2))
    end if
    call check_indexed(status, stat, errmsg)
    call own_estimates(made, expectations, log_evidence)
  end subroutine

  recursive subroutine mcs_importance_sample(target, stream, draws, proposal, options, stat, errmsg)
    type(mcs_target), intent(in) :: target
    type(mcs_stream), intent(inout) :: stream
    type(mcs_draws), intent(inout) :: draws
    type(mcs_dist), intent(in), optional :: proposal
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_importance_sample(target%c_handle(), proposal_handle(proposal), stream%c_handle(), &
        options_handle(options), address), stat, errmsg)
    call own(draws, address, c_mcs_draws_destroy)
  end subroutine

  recursive subroutine mcs_importance_proposal(target, stream, proposal, integrand, options, context, stat, &
      errmsg)
    type(mcs_target), intent(in) :: target
    type(mcs_stream), intent(inout) :: stream
    type(mcs_dist), intent(inout) :: proposal
    procedure(mcs_batch_fn), optional :: integrand
    type(mcs_options), intent(in), optional :: options
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), target :: given
    type(c_funptr) :: trampoline
    type(c_ptr) :: address
    call enclose(integrand, context, given, trampoline)
    call check(c_mcs_importance_proposal(target%c_handle(), trampoline, c_loc(given), stream%c_handle(), &
        options_handle(options), address), stat, errmsg)
    call own(proposal, address, c_mcs_dist_destroy)
  end subroutine

  recursive subroutine mcs_psis(log_weights, smoothed, pareto_k, options, stat, errmsg)
    real(dp), intent(in) :: log_weights(:)
    real(dp), contiguous, intent(out) :: smoothed(:)
    real(dp), intent(out) :: pareto_k
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: k(1)
    k = 0
    if (.not. misfit("mcs_psis", "smoothed", shape(smoothed, i8), shape(log_weights, i8), stat, errmsg)) then
      call check_indexed(c_mcs_psis(size(log_weights, kind=i8), log_weights, options_handle(options), &
          smoothed, k), stat, errmsg)
    end if
    pareto_k = k(1)
  end subroutine

  recursive subroutine resample_int32(log_weights, stream, values, options, stat, errmsg)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(in) :: log_weights(:)
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_resample", size(values, kind=i8), wide, stat, errmsg)) return
    call resample_int64(log_weights, stream, wide, options, stat, errmsg)
    call narrow("mcs_resample", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine resample_int64(log_weights, stream, values, options, stat, errmsg)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(in) :: log_weights(:)
    integer(i8), contiguous, intent(out) :: values(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_resample(size(log_weights, kind=i8), log_weights, stream%c_handle(), &
        options_handle(options), size(values, kind=i8), values), stat, errmsg)
    if (succeeded(stat)) values = values + 1
  end subroutine
end module
