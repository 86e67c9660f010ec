! The user's proposals, as a callback and as a distribution, against exact moments.
program proposal_test
  use laws, only: logistic_density
  use models
  use moves
  implicit none
  type(normal), target :: model
  real(dp), target :: step
  type(mcs_target) :: target
  type(mcs_options) :: options
  type(mcs_stream) :: stream
  type(mcs_dist) :: dist
  type(mcs_draws) :: draws
  type(mcs_estimate) :: estimate

  call stream%create(1)
  model%mean = [1.0_dp]
  call target%create(1)
  call target%set_density(normal_density, model)
  call options%create()
  call options%set("draws", 3000)

  ! Without its ratio this proposal would raise the mean by 1.
  step = 0.5_dp
  call options%set_proposal(drift, step)
  call mcs_sample(target, stream, draws, options)
  call expect_moments(draws, 1, 1.0_dp, 1.0_dp)
  call draws%estimate("log_evidence", estimate, stat, errmsg)
  call refused(MCS_ERROR_UNSUPPORTED, "log_evidence")
  call options%set_proposal(drift)
  call mcs_sample(target, stream, draws, options, stat, errmsg)
  call refused(MCS_ERROR_STOPPED, "proposal")

  ! A proposal that is the target is always accepted.
  call dist%normal(1.0_dp, 1.0_dp)
  call options%set("proposal", dist)
  call mcs_sample(target, stream, draws, options)
  call expect(near(draws%info("acceptance"), 1.0_dp), "an exact proposal")

  call dist%from_quantile(logit, logistic_density)
  call options%set("proposal", dist)
  call dist%destroy()
  call mcs_sample(target, stream, draws, options)
  call expect_moments(draws, 1, 1.0_dp, 1.0_dp)
  call options%set("proposal", target, stat, errmsg)
  call refused(MCS_ERROR_HANDLE, "value")
end program
