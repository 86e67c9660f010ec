! Tempering from a normal prior and likelihood, against the exact posterior and evidence.
program tempering_test
  use models
  implicit none
  type(normal), target :: model
  type(mcs_target) :: likelihood
  type(mcs_dist) :: prior
  type(mcs_options) :: options
  type(mcs_stream) :: stream
  type(mcs_draws) :: draws
  type(mcs_estimate) :: evidence

  model%mean = [3.0_dp]
  call likelihood%create(1)
  call likelihood%set_density(normal_density, model)
  call prior%normal(0.0_dp, 1.0_dp)
  call options%create()
  call options%set("method", "tempering")
  call options%set("prior", prior)
  call stream%create(1)
  call mcs_sample(likelihood, stream, draws, options)
  call expect_moments(draws, 1, 1.5_dp, sqrt(0.5_dp))
  call draws%estimate("log_evidence", evidence)
  call draws%destroy()
  call expect_estimate(evidence, 1, -2.25_dp - log(2.0_dp) / 2, 0.1_dp, "the log evidence")
end program
