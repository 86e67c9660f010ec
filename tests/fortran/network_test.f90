! A network of three variables with unequal numbers of states, against enumeration.
program network_test
  use, intrinsic :: iso_fortran_env, only: int8
  use expectations
  implicit none
  real(dp), parameter :: pa(2) = [0.3_dp, 0.7_dp], pb(3) = [0.2_dp, 0.5_dp, 0.3_dp]
  character(*), parameter :: path = "fortran_network_test.bif"
  character(*), parameter :: bif = "network n {} variable coin { type discrete [2] { heads, tails }; } " &
      // "probability (coin) { table 1, 0; }"
  type(mcs_network) :: network, copy, unmade
  type(mcs_stream) :: stream
  type(mcs_options) :: options
  type(mcs_estimate) :: marginals, evidence
  type(mcs_draws) :: draws
  real(dp) :: pc(2, 2, 3), joint(2, 3), exact(5)
  real(dp), allocatable :: table(:), values(:, :, :)
  integer, allocatable :: parents(:), rows(:, :)
  integer(int8), allocatable :: bytes(:)
  integer :: c, first, count, i, unit

  pc(2, :, :) = reshape([0.1_dp, 0.9_dp, 0.4_dp, 0.2_dp, 0.7_dp, 0.5_dp], [2, 3])
  pc(1, :, :) = 1 - pc(2, :, :)
  joint = spread(pa, 2, 3) * spread(pb, 1, 2) * pc(2, :, :)
  exact = [sum(joint, 2), sum(joint, 1)] / sum(joint)

  call stream%create(1)
  call network%create()
  call network%add_variable("a", 2, pa)
  call network%add_variable("b", 3, pb)
  call network%add_variable("c  ", 2, [pc], parents=[1, 2], variable=c)
  call network%states(c, first, count)
  call expect(all([c, first, count, network%shape()] == [3, 6, 2, 3, 7]), "indices and sizes")
  call network%set_state_name(7, "on")
  call expect(network%find_variable("b") == 2, "a variable by name")
  call expect(network%find_state("c", "on") == 7, "a state by name")
  call expect(network%variable_name(3) // network%state_name(7) == "con", "names by index")

  call network%infer(stream, [7], marginals, evidence)
  call expect(near(evidence%value(1), log(sum(joint))), "the exact evidence")
  do i = 1, 5
    call expect(near(marginals%value(i), exact(i)), "an exact marginal")
  end do
  call network%infer(stream, marginals=marginals)
  call expect(near(marginals%value(7), sum(joint)), "a marginal without evidence")
  call options%create()
  call options%set("method", "likelihood_weighting")
  call network%infer(stream, [7], log_evidence=evidence, options=options)
  call expect_estimate(evidence, 1, log(sum(joint)), 0.02_dp, "the sampled evidence")

  call network%sample(stream, draws, [7])
  call draws%values(values)
  call expect_share([nint(values(1, :, :)) == 1 .and. nint(values(2, :, :)) == 0], joint(2, 1) / sum(joint), &
      "a joint posterior")
  allocate (rows(3, 20000))
  call network%draw(stream, rows)
  call expect_share(rows(1, :) == 1 .and. rows(2, :) == 0 .and. rows(3, :) == 1, joint(2, 1), "whole rows")
  call network%draw(stream, rows(:2, :), [3, 2])
  call expect_share(rows(1, :) == 1 .and. rows(2, :) == 2, sum(joint(:, 3)), "chosen variables")

  call network%write(path)
  call copy%read(path)
  open (newunit=unit, file=path)
  close (unit, status="delete")
  call copy%parents(3, parents)
  call copy%table(3, table)
  call expect(all(parents == [1, 2]) .and. all(near(table, [pc])), "a table read back")
  call copy%parents(1, parents)
  call expect(size(parents) == 0, "no parents")
  call network%to_bytes(bytes)
  call copy%from_bytes(bytes)
  call copy%table(3, table)
  call expect(all(near(table, [pc])), "a table through bytes")
  call copy%from_bytes(transfer(bif, [0_int8]))
  call copy%infer(stream, [copy%find_state("coin", "tails")], marginals, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_MODEL, "mcs_network_infer")

  call network%add_variable("d", 2, pa, [2], c, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(table, 1) is 2; it must be 6")
  call network%add_variable("d", 2, pa, [9, 1], c, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "parents[0] is 8")
  call expect(c == 0, "no index after a failure")
  call network%draw(stream, rows(:2, :), stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(values, 1) is 2; it must be 3")
  call network%table(0, table, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "count from 0")
  call unmade%add_variable("d", 2, pa, [1], stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_HANDLE, "network is NULL")
  call unmade%draw(stream, rows, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_HANDLE, "network is NULL")
end program
