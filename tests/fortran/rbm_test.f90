! A machine of 3 visible and 2 hidden units, against enumeration.
program rbm_test
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
  use, intrinsic :: iso_fortran_env, only: int8
  use expectations
  implicit none
  real(dp), parameter :: w(3, 2) = reshape([1.0_dp, -0.5_dp, 0.3_dp, -1.2_dp, 0.8_dp, 2.0_dp], [3, 2])
  real(dp), parameter :: b(3) = [0.2_dp, -0.4_dp, -1.0_dp], c(2) = [0.5_dp, -0.3_dp]
  character(*), parameter :: path = "fortran_rbm_test.bin"
  integer, parameter :: n = 2000
  type(mcs_rbm) :: rbm, copy, unmade
  type(mcs_stream) :: stream
  type(mcs_options) :: options
  type(mcs_estimate) :: log_z
  real(dp) :: v(3, 0:7), inputs(2, 0:7), f(0:7), scores(0:7), features(2, 0:7), weights(3, 2), biases(2, 3)
  real(dp) :: rows(3, n), filled(3, n), chances(3, n)
  integer(int8), allocatable :: bytes(:)
  integer :: i, k, unit

  v = reshape([((ibits(k, i, 1), i=0, 2), k=0, 7)], [3, 8])
  inputs = matmul(transpose(w), v) + spread(c, 2, 8)
  f = exp(matmul(b, v)) * product(1 + exp(inputs), 1)

  call stream%create(1)
  call rbm%create(3, 2, stream)
  call expect(all(rbm%shape() == [3, 2]), "visible and hidden units")
  call rbm%set_parameters(w, hidden_bias=c)
  call rbm%set_parameters(visible_bias=b)
  call rbm%features(v, features)
  call expect(all(near(features, 1 / (1 + exp(-inputs)))), "features")
  call rbm%free_energy(v, scores)
  call expect(all(near(scores, -log(f))), "free energies")
  call rbm%log_pseudo_likelihood(v, scores)
  call expect(near(scores(5), sum(log(f(5) / (f(5) + f([4, 7, 1]))))), "a pseudo-likelihood")
  call rbm%log_partition(stream, log_z)
  call expect(near(log_z%value(1), log(sum(f))), "log Z")

  call options%create()
  call options%set("steps", 50)
  call rbm%draw(stream, rows, options=options)
  call expect_share(rows(1, :) > 0 .and. rows(3, :) > 0, (f(5) + f(7)) / sum(f), "draws without a start")
  call rbm%draw(stream, filled, rows, options)
  call expect_share(filled(2, :) > 0, sum(f * v(2, :)) / sum(f), "draws from a start")
  rows = spread([1.0_dp, ieee_value(0.0_dp, ieee_quiet_nan), 0.0_dp], 2, n)
  call rbm%complete(rows, stream, filled, options=options)
  call expect_share(filled(2, :) > 0, f(3) / (f(1) + f(3)), "completions")
  call rbm%complete(rows, stream, probabilities=chances, options=options)
  call expect_mean(chances(2, :), f(3) / (f(1) + f(3)), f(1) * f(3) / (f(1) + f(3))**2, "their chances")

  call rbm%to_bytes(bytes)
  call copy%from_bytes(bytes)
  call copy%save(path)
  call rbm%create(1, 1, stream)
  call rbm%load(path)
  open (newunit=unit, file=path)
  close (unit, status="delete")
  copy = rbm
  call copy%parameters(weights, biases(1, :), biases(2, :2))
  call expect(all(same(weights, w)) .and. all(same(biases(1, :), b)) .and. all(same(biases(2, :2), c)), &
      "parameters read back")

  ! Independent units can give 000 and 111 at most 1 / 8 each at once, and the data give them half each.
  rows(:, 1::2) = 0
  rows(:, 2::2) = 1
  call options%create()
  call options%set("epochs", 40)
  call rbm%create(3, 2, stream)
  call rbm%train(rows, stream, options)
  call expect(nint(rbm%info("epochs")) == 40, "epochs")
  call rbm%free_energy(v, scores)
  call rbm%log_partition(stream, log_z)
  call expect(all(-scores([0, 7]) - log_z%value(1) > log(0.25_dp)), "training finds both patterns")
  call expect(rbm%warning_count() == 0, "a whole training")
  call options%set("epochs", 100000)
  call options%set("time_limit", 1e-9_dp)
  call rbm%train(rows, stream, options)
  errmsg = rbm%warning(1, k)
  call expect(k == MCS_WARNING_TIME_LIMIT .and. index(errmsg, "time") > 0, "a training cut short")

  call rbm%train(features, stream, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(data, 1) is 2; it must be 3")
  call rbm%set_parameters(biases, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(weights, 1) is 2; it must be 3")
  call rbm%features(v, biases, stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(values, 2) is 3; it must be 8")
  call rbm%free_energy(v, scores(1:), stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(values, 1) is 7; it must be 8")
  call rbm%draw(stream, rows, v, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(start, 2) is 8")
  call rbm%draw(stream, filled, rows + 2, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "start[0][0] is 2")
  call rbm%complete(v, stream, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "both NULL")
  call unmade%free_energy(v, scores, stat, errmsg)
  call refused(MCS_ERROR_HANDLE, "rbm is NULL")
end program
