! Importance sampling, smoothing and resampling, against exact answers.
program importance_test
  use, intrinsic :: iso_fortran_env, only: int64
  use integrands
  use models
  implicit none
  type(mcs_stream) :: stream
  type(mcs_estimate) :: means, log_evidence

  call stream%create(1)
  call from_a_target()
  call from_weights()
  call smoothing()
  call resampling()

contains

  ! The target is a normal with mean 1 and sd 1, without its constant.
  subroutine from_a_target()
    real(dp), parameter :: log_normaliser = log(2 * pi) / 2
    type(normal), target :: model
    type(mcs_target) :: target
    type(mcs_dist) :: proposal, unmade
    type(mcs_options) :: options
    type(mcs_draws) :: draws
    real(dp), allocatable :: x(:), log_weights(:)
    real(dp), target :: factor
    integer, target :: count
    model%mean = [1.0_dp]
    factor = 3
    call target%create(1)
    call target%set_density(normal_density, model)
    call proposal%normal(0.0_dp, 2.0_dp)
    call options%create()
    call options%set("max_evaluations", 50000)

    call mcs_importance(target, stream, proposal, 2, powers, means, log_evidence, options, factor)
    call expect_estimate(means, 1, 6.0_dp, 0.1_dp, "the second moment")
    call expect_estimate(means, 2, 12.0_dp, 0.2_dp, "the third moment")
    call expect_estimate(log_evidence, 1, log_normaliser, 0.01_dp, "the normaliser")
    call mcs_importance(target, stream, integrand=powers, expectations=means, options=options)
    call expect(means%size() == 1, "one output by default")
    call expect_estimate(means, 1, 2.0_dp, 0.05_dp, "the second moment without a proposal")

    call mcs_importance_sample(target, stream, draws, proposal, options)
    call expect_moments(draws, 1, 1.0_dp, 1.0_dp)
    call mcs_importance_sample(target, stream, draws, options=options)
    call expect_moments(draws, 1, 1.0_dp, 1.0_dp)

    call options%set("keep_samples", 1)
    call mcs_importance(target, stream, proposal, log_evidence=log_evidence, options=options)
    call log_evidence%array("samples", x)
    call log_evidence%array("log_weights", log_weights)
    ! Each of the two tails is probed at two further points.
    call expect(size(x) + 4 == nint(log_evidence%info("evaluations")), "every sample is kept")
    log_weights = log_weights + (x - 1)**2 / 2 - x**2 / 8
    call expect(maxval(log_weights) - minval(log_weights) < 1e-10_dp, "weights are target over proposal")

    call options%create()
    call options%set("max_evaluations", 50000)
    call mcs_importance_proposal(target, stream, proposal, options=options)
    call mcs_importance(target, stream, proposal, log_evidence=log_evidence, options=options)
    call expect_estimate(log_evidence, 1, log_normaliser, 0.01_dp, "the normaliser by a fitted proposal")
    ! The bell times the target is a normal with mean 1/3.
    count = 0
    call mcs_importance_proposal(target, stream, proposal, bell, options, count)
    call expect(count > 0, "the integrand gets its context")
    call proposal%draw(stream, x)
    call expect(abs(sum(min(max(x, -3.0_dp), 4.0_dp)) / size(x) - 1 / 3.0_dp) < 1 / 3.0_dp, &
        "a proposal nearer to the product than to the target")

    call mcs_importance(target, stream, unmade, log_evidence=log_evidence, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_HANDLE, "proposal")
    call mcs_importance(target, stream, proposal, 1, expectations=means, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "integrand")
    call expect_estimate(means, 1, 2.0_dp, 0.05_dp, "the estimate that a failure keeps")
  end subroutine

  ! Uniform points with the weight x stand for the density 2 x.
  subroutine from_weights()
    real(dp) :: values(2, 4000)
    call stream%uniform(0.0_dp, 1.0_dp, values)
    values(2, :) = values(1, :)**2
    call mcs_importance_from_weights(log(values(1, :)), values, means)
    call expect_estimate(means, 1, 2 / 3.0_dp, 0.01_dp, "a weighted mean")
    call expect_estimate(means, 2, 0.5_dp, 0.01_dp, "a weighted square")
    call mcs_importance_from_weights(log(values(1, :)), log_evidence=log_evidence)
    call expect_estimate(log_evidence, 1, log(0.5_dp), 0.02_dp, "the mean weight")
    call mcs_importance_from_weights(values(1, :9), values, means, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(values, 2) is 4000; it must be 9")
  end subroutine

  ! The weights are the quantiles of a Pareto law with shape 1/2, so the fit has no sampling error. Its prior
  ! is centred on 1/2 as well.
  subroutine smoothing()
    real(dp) :: log_weights(4000), smoothed(4000), k
    integer :: i
    log_weights = [(-log((i - 0.5_dp) / 4000) / 2, i=1, 4000)]
    call mcs_psis(log_weights, smoothed, k)
    call expect(abs(k - 0.5_dp) < 0.02_dp, "Pareto k")
    call expect(near(sum(exp(smoothed)), 1.0_dp), "smoothed weights sum to 1")
    call expect(near(smoothed(1000) - smoothed(4000), log_weights(1000) - log_weights(4000)), "the bulk")
    call mcs_psis(log_weights, smoothed(:5), k, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(smoothed, 1) is 5; it must be 4000")
  end subroutine

  subroutine resampling()
    real(dp), parameter :: log_weights(*) = log([1.0_dp, 2.0_dp, 5.0_dp])
    type(mcs_options) :: options
    integer :: few(8)
    integer(int64) :: many(4000)
    call options%create()
    call options%set("resampling", "systematic")
    call mcs_resample(log_weights, stream, few, options)
    call expect(all(few == [1, 2, 2, 3, 3, 3, 3, 3]), "systematic indices count from 1")
    call options%set("resampling", "multinomial")
    call mcs_resample(log_weights, stream, many, options)
    call expect_share(many == 1, 0.125_dp, "the first index")
    call expect_share(many == 3, 0.625_dp, "the last index")
    call mcs_resample(log_weights(:0), stream, few, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "mcs_resample")
  end subroutine
end program
