! Small fields against enumeration, and the order of a lattice's sites.
program field_test
  use energies
  implicit none
  integer, parameter :: pair(2, 1) = reshape([1, 2], [2, 1])
  type(mcs_field), target :: field
  type(mcs_field) :: other
  type(mcs_stream) :: stream
  type(mcs_draws) :: draws, statistics
  type(mcs_estimate) :: estimate
  real(dp) :: f(2, 3), pulls(3, 2), z
  integer, allocatable :: edges(:, :)
  integer :: i

  call stream%create(1)
  f = reshape([1, 5, 2, 1, 7, 4], [2, 3])
  call other%create([2, 3])
  field = other
  call other%destroy()
  call field%add_factor([1, 2], log(f))
  call field%add_block([1, 2])
  call expect(all(field%shape() == [2, 5]), "the shape")
  call expect_marginals([sum(f, 2), sum(f, 1)] / sum(f), 1)
  call field%clamp([1], [1])
  call expect_marginals(f(2, :) / sum(f(2, :)), 3)
  call field%clamp([1])
  call field%add_factor([2, 1], [log(transpose(f))])
  call expect_marginals(sum(f**2, 2) / sum(f**2), 1)

  call field%add_factor([2, 1], f, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(log_table, 1) is 2; it must be 3")
  call field%add_factor([1, 2], f(:, 1), stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(log_table, 1) is 2; it must be 6")
  call field%add_factor([3], f(:, 1), stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "count from 0")
  call field%clamp([1, 2], [0], stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(values, 1) is 1; it must be 2")
  call other%add_factor([1, 2], f, stat, errmsg)
  call refused(MCS_ERROR_HANDLE, "field is NULL")

  ! Sites (i, j) of a 2 x 3 lattice are i + 2 (j - 1), so 3 edges join odd sites to the next, and 4 span 2.
  call mcs_lattice_edges([2, 3], edges)
  call expect(size(edges, 2) == 7 .and. minval(edges) == 1 .and. maxval(edges) == 6, "a lattice's sites")
  call expect(count(abs(edges(1, :) - edges(2, :)) == 2) == 4, "the first axis is fastest")
  call mcs_lattice_edges([2, 0], edges, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "mcs_lattice_edges")

  ! A ring of n spins has Z = (2 cosh J)^n + (2 sinh J)^n.
  call mcs_lattice_edges([12], edges, periodic=.true.)
  call field%ising(12, edges)
  call field%log_partition(stream, estimate)
  call expect(near(estimate%value(1), log((2 * cosh(1.0_dp))**12 + (2 * sinh(1.0_dp))**12)), "a ring")

  pulls = reshape([0.0_dp, 0.5_dp, -1.0_dp, 1.0_dp, 0.0_dp, 0.3_dp], [3, 2])
  call field%potts(2, 3, pair, [0.8_dp], pulls)
  z = sum(exp(pulls(:, 1))) * sum(exp(pulls(:, 2))) + (exp(0.8_dp) - 1) * sum(exp(sum(pulls, 2)))
  call expect_marginals(exp(pulls(:, 1)) * (sum(exp(pulls(:, 2))) + (exp(0.8_dp) - 1) * exp(pulls(:, 2))) &
      / z, 1)
  call field%potts(2, 3, pair, external=f, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(external, 1) is 2; it must be 3")
  call field%ising(2, pair, f(1, :), stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(couplings, 1) is 3; it must be 1")

  ! A pull on one of two spins leaves their product's mean at tanh J. The callback destroys the field.
  call field%ising(2, pair, [0.5_dp], pulls(1, :))
  call field%set_derived(1, agreement, field)
  call field%set_derived_name(1, 1, "agreement")
  call expect_marginals([1 - tanh(1.0_dp), 1 + tanh(1.0_dp)] / 2, 3)
  call draws%derived(statistics)
  call expect(statistics%name(1) == "agreement", "a statistic's name")
  call expect(abs(statistics%stat(1, "mean") - tanh(0.5_dp)) < 5 * statistics%stat(1, "mcse_mean"), &
      "agreement")

contains

  ! A block of all the variables may give exact marginals, hence the allowance for rounding.
  subroutine expect_marginals(exact, first)
    real(dp), intent(in) :: exact(:)
    integer, intent(in) :: first
    real(dp) :: error
    call field%sample(stream, draws)
    call draws%estimate("marginals", estimate)
    do i = 1, size(exact)
      error = estimate%std_error(first + i - 1)
      call expect(error < 0.02_dp, "the error of a marginal")
      call expect(abs(estimate%value(first + i - 1) - exact(i)) < 5 * error + 1e-12_dp, "a marginal")
    end do
  end subroutine
end program
