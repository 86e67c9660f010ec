! Gibbs blocks on x(1) ~ normal(0, 1), and x(2) and x(3) ~ normal(x(1) + [1, 2], 1).
module conditionals
  use expectations
  implicit none

contains

  subroutine joint(x, log_density, context, status)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: log_density
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    associate (unused => context)
      log_density = -(x(1)**2 + sum((x(2:) - x(1) - [1, 2])**2)) / 2
    end associate
    status = 0
  end subroutine

  subroutine parent(stream, x, values, context, status)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(in) :: x(:)
    real(dp), intent(inout) :: values(:)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    associate (unused => context)
      call stream%normal(sum(x(2:)) / 3 - 1, 1 / sqrt(3.0_dp), values, status)
    end associate
  end subroutine

  ! x(3) and then x(2). The context counts the calls.
  subroutine children(stream, x, values, context, status)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(in) :: x(:)
    real(dp), intent(inout) :: values(:)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    call stream%normal(x(1), 1.0_dp, values, status)
    values = values + [2, 1]
    select type (context)
    type is (integer)
      context = context + 1
    end select
  end subroutine
end module

program gibbs_test
  use conditionals
  implicit none
  type(mcs_stream) :: stream
  type(mcs_target) :: target
  type(mcs_options) :: options
  type(mcs_sampler) :: sampler
  type(mcs_draws) :: draws
  integer, target :: calls

  call stream%create(1)
  call target%create(3)
  call options%create()
  call options%add_conditional([1], parent)
  call options%add_conditional([3, 2], children, calls)
  call expect_joint()

  call target%set_density(joint)
  call options%create()
  call options%add_block([1], "slice")
  call options%add_conditional([3, 2], children, calls)
  call expect_joint()

  call options%create()
  call options%add_block([0], "slice", stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "add 1 for Fortran's")

contains

  subroutine expect_joint()
    calls = 0
    call sampler%create(target, stream, options)
    call options%destroy()
    call sampler%advance(huge(0))
    call sampler%draws(draws)
    call expect(calls >= 4000, "the context")
    call expect_moments(draws, 1, 0.0_dp, 1.0_dp)
    call expect_moments(draws, 2, 1.0_dp, sqrt(2.0_dp))
    call expect_moments(draws, 3, 2.0_dp, sqrt(2.0_dp))
  end subroutine
end program
