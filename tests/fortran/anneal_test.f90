! Annealing in a box and over lists of integers and reals, against known minima.
module landscapes
  use expectations
  implicit none

contains

  ! Rastrigin's function, whose least value is 0 where x(i) is i times the context.
  subroutine rastrigin(x, value, context, status)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: value
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    real(dp) :: z(size(x))
    integer :: i
    status = -1
    select type (context)
    type is (real(dp))
      z = x - [(i * context, i=1, size(x))]
      value = sum(z**2 + 10 - 10 * cos(2 * acos(-1.0_dp) * z))
      status = 0
    end select
  end subroutine

  subroutine nudge(stream, state, energy, context, status)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(inout) :: state(:), energy
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    real(dp) :: step
    integer :: i(1)
    call stream%without_replacement(size(state), i)
    call stream%cauchy(0.0_dp, 0.2_dp, step)
    state(i) = state(i) + step
    call rastrigin(state, energy, context, status)
  end subroutine

  ! Of a permutation; 0 only for the identity.
  subroutine disorder(state, energy, context, status)
    integer, intent(in) :: state(:)
    real(dp), intent(out) :: energy
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    integer :: i
    associate (unused => context)
      energy = sum((state - [(i, i=1, size(state))])**2)
    end associate
    status = 0
  end subroutine

  subroutine swap(stream, state, energy, context, status)
    type(mcs_stream), intent(inout) :: stream
    integer, intent(inout) :: state(:)
    real(dp), intent(inout) :: energy
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    integer :: pair(2)
    call stream%without_replacement(size(state), pair)
    associate (unused => context)
      energy = energy + 2 * (pair(1) - pair(2)) * (state(pair(1)) - state(pair(2)))
    end associate
    state(pair) = state(pair(2:1:-1))
    status = 0
  end subroutine
end module

program anneal_test
  use landscapes
  implicit none
  real(dp), parameter :: upper(3) = 5, least(3) = [0.7_dp, 1.4_dp, 2.1_dp]
  real(dp), target :: shift
  real(dp) :: best(3), value
  integer :: orders(2, 11), i
  type(mcs_stream) :: stream
  type(mcs_options) :: options
  type(mcs_estimate) :: estimate

  shift = least(1)
  call stream%create(1)
  call options%create()
  call options%set("max_evaluations", 50000)

  call mcs_anneal(-upper, upper, rastrigin, stream, best, estimate, options, shift)
  call expect(all(abs(best - least) < 1e-4_dp), "the least point of the box")
  call rastrigin(best, value, shift, stat)
  call expect(same(estimate%value(1), value), "its value")

  best = -4
  call mcs_anneal_state(best, rastrigin, nudge, stream, options=options, context=shift)
  call expect(all(abs(best - least) < 0.5_dp), "the global basin of a list of reals")

  orders = spread([(i, i=11, 1, -1)], 1, 2)
  call mcs_anneal_state(orders(1, :), disorder, swap, stream, estimate, options)
  call expect(all(orders(1, :) == [(i, i=1, 11)]) .and. same(estimate%value(1), 0.0_dp), "sorted")
  call expect(all(orders(2, :) == [(i, i=11, 1, -1)]), "the row between is untouched")
  call expect(estimate%warning_count() == 0, "the updates agree with the energy")

  call mcs_anneal(-upper, upper, rastrigin, stream, best, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_STOPPED, "objective")
  call mcs_anneal(-upper, upper, rastrigin, stream, best(:2), stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(best, 1) is 2; it must be 3")
  call mcs_anneal_state(best(:0), rastrigin, nudge, stream, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size is 0")
end program
