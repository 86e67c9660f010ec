! The evidence of a normal that a bound cuts in half.
program evidence_test
  use integrands, only: pi
  use models
  implicit none
  type(mcs_stream) :: stream
  type(mcs_target) :: target
  type(mcs_draws) :: draws, unmade
  type(mcs_options) :: options
  type(mcs_estimate) :: evidence

  call stream%create(1)
  call target%create(2)
  call target%set_gradient(normal_gradient)
  call target%set_bounds(2, lower=0.0_dp)
  call mcs_sample(target, stream, draws)
  call mcs_evidence(target, draws, stream, evidence)
  call expect_estimate(evidence, 1, log(pi), 0.05_dp, "bridge sampling")

  call options%create()
  call options%set("method", "reverse")
  call mcs_evidence(target, draws, stream, evidence, options)
  call expect_estimate(evidence, 1, log(pi), 0.05_dp, "reverse importance sampling")

  call mcs_evidence(target, unmade, stream, evidence, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_HANDLE, "draws is NULL")
  call expect(evidence%size() == 1, "a failure keeps the estimate")
end program
