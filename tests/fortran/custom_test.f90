! Distributions made from procedures, from data and from other distributions.
program custom_test
  use laws
  use models
  implicit none
  integer, parameter :: n = 10000
  real(dp), target :: scale = 2
  type(normal), target :: model
  type(mcs_stream) :: stream
  type(mcs_dist) :: dist
  real(dp) :: x(n), pairs(2, n), value

  call stream%create(9)
  call transforms()
  call targets()
  call graphs()
  call tables()
  call combinations()

contains

  subroutine transforms()
    call dist%from_quantile(exponential_quantile, exponential_density, scale)
    call dist%draw(stream, x)
    call expect_mean(x, 2.0_dp, 4.0_dp, "from a quantile")
    call dist%log_density(3.0_dp, value)
    call expect(near(value, -1.5_dp - log(2.0_dp)), "its density")
    scale = 0
    call dist%draw(stream, x, stat, errmsg)
    call refused(MCS_ERROR_STOPPED, "mcs_dist_draw")
    scale = 2

    call dist%from_cdf(exponential_cdf, lower=0.0_dp, context=scale)
    call dist%quantile(0.5_dp, value)
    call expect(near(value, 2 * log(2.0_dp)), "from a CDF")
    call dist%log_density(3.0_dp, value, stat, errmsg)
    call refused(MCS_ERROR_UNSUPPORTED, "mcs_dist_log_density")

    call dist%from_callbacks(2, logistic_draw, logistic_density, .true., scale)
    call dist%draw(stream, pairs)
    call expect_share(pairs(2, :) < 2, 1 / (1 + exp(-1.0_dp)), "from a sampler")
    call dist%log_density([0.0_dp, 0.0_dp], value)
    call expect(near(value, -2 * log(8.0_dp)), "its density")
    call expect(same(dist%info("normalised"), 1.0_dp), "normalised if it is said to be")
    call dist%from_callbacks(2, logistic_draw, logistic_density)
    call expect(same(dist%info("normalised"), 0.0_dp), "and otherwise not")
  end subroutine

  subroutine targets()
    type(mcs_target) :: target
    type(mcs_options) :: options
    type(mcs_dist) :: proposal
    type(mcs_estimate) :: log_evidence
    real(dp) :: rate
    character(:), allocatable :: text
    integer :: code
    model%mean = [3.0_dp]
    call target%create(1)
    call target%set_gradient(normal_gradient, model)
    call dist%from_target(target)
    call dist%cdf(4.0_dp, value)
    call expect(abs(value - (1 + erf(sqrt(0.5_dp))) / 2) < 1e-10_dp, "numerical inversion")
    call expect(dist%warning_count() == 0, "no warning")
    call options%create()
    call options%set("method", "adaptive_rejection")
    call dist%from_target(target, options)
    call dist%draw(stream, x)
    call expect_mean(x, 3.0_dp, 1.0_dp, "adaptive rejection")

    ! The ratio of the densities is greatest at the mean, where it is 2 sqrt(2 pi).
    call proposal%normal(3.0_dp, 2.0_dp)
    call options%create()
    call options%set("log_bound", log(4 * sqrt(2 * pi)))
    call dist%rejection(target, proposal, stream, options)
    call dist%draw_rejection(stream, x, log_evidence)
    call expect_mean((x - 3)**2, 1.0_dp, 2.0_dp, "rejection")
    rate = 0.25_dp
    call expect(abs(log_evidence%info("acceptance") / rate - 1) < 5 * sqrt((1 - rate) / n), "its rate")
    call expect_estimate(log_evidence, 1, log(2 * pi) / 2, 2 * sqrt((1 - rate) / n), "its normaliser")

    ! Doubles near 1e9 are 1e-7 apart.
    model%mean = [1e9_dp]
    call target%set_bounds(1, 1e9_dp - 20, 1e9_dp + 20)
    call dist%from_target(target)
    text = dist%warning(1, code)
    call expect(code == MCS_WARNING_TOLERANCE .and. len(text) > 20, "warnings count from 1")
  end subroutine

  subroutine graphs()
    type(mcs_dist) :: graph, earlier
    real(dp) :: point(3)
    call graph%categorical([1.0_dp, 1.0_dp])
    call graph%add_child([1], draw=around_parent, context=scale)
    call graph%draw(stream, pairs)
    call expect_mean(pairs(2, :), 1.5_dp, 4.25_dp, "a child sees categories that count from 1")
    call expect_mean((pairs(2, :) - pairs(1, :))**2, 4.0_dp, 32.0_dp, "ancestral draws")

    call graph%destroy()
    call graph%add_child(quantile=exponential_quantile, log_density=exponential_density)
    call graph%add_child(quantile=exponential_quantile, log_density=exponential_density, context=scale)
    earlier = graph
    call graph%add_child([2, 1], quantile=shifted_quantile, log_density=shifted_density)
    call expect(earlier%dim() == 2, "another reference keeps the earlier graph")
    call earlier%destroy()
    call graph%quantile(1 - exp(-[1.0_dp, 2.0_dp, 3.0_dp]), point)
    call expect(all(near(point, [1.0_dp, 4.0_dp, 6.0_dp])), "parents count from 1, in the order given")
    call graph%log_density(point, value)
    call expect(near(value, -6 - log(2.0_dp)), "the joint density")
    call graph%add_child([0], draw=around_parent, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "count from 0")
    call expect(graph%dim() == 3, "a refused variable loses nothing")
  end subroutine

  subroutine tables()
    real(dp), parameter :: lower(2) = 0, upper(2) = [2, 3], weights(6) = [1, 2, 3, 4, 5, 6]
    call dist%grid(lower, upper, reshape(weights, [2, 3]))
    call dist%log_density([0.5_dp, 2.5_dp], value)
    call expect(near(value, log(5 / 21.0_dp)), "weights(i, j) is the cell i along the first coordinate")
    call dist%grid(lower, upper, [2, 3], weights)
    call dist%draw(stream, pairs)
    call expect_share(pairs(1, :) > 1 .and. pairs(2, :) < 1, 2 / 21.0_dp, "a list of weights")
    call dist%grid(lower, upper, [huge(1), huge(1)], weights, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "their product must be size(weights)")
    call dist%grid(lower, upper, weights, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(lower, 1) is 2; it must be 1")

    call dist%histogram([0.0_dp, 1.0_dp, 5.0_dp], weights(:2))
    call dist%cdf(3.0_dp, value)
    call expect(near(value, 2 / 3.0_dp), "histogram")
    call dist%histogram(upper, weights(:2), stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(edges, 1) is 2; it must be 3")

    ! Kernels are symmetric, so they keep the mean. They are no wider than twice the data.
    call dist%kde(weights, weights)
    call dist%draw(stream, x)
    call expect_mean(x, 91 / 21.0_dp, 5 * 3.5_dp, "a weighted estimate")
    call dist%kde(reshape([0.0_dp, 10.0_dp, 1.0_dp, 12.0_dp, 2.0_dp, 11.0_dp], [2, 3]))
    call dist%draw(stream, pairs)
    call expect_mean(pairs(2, :), 11.0_dp, 5.0_dp, "an estimate from columns")
    call dist%kde(weights, weights(:5), stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(weights, 1) is 5; it must be 6")
  end subroutine

  subroutine combinations()
    type(mcs_dist) :: parts(2), missing
    call parts(1)%uniform(0.0_dp, 1.0_dp)
    call parts(2)%uniform(2.0_dp, 6.0_dp)
    call dist%mixture(parts, [1.0_dp, 3.0_dp])
    call dist%cdf(3.0_dp, value)
    call expect(near(value, 7 / 16.0_dp), "a mixture")
    call dist%mixture(parts)
    call dist%product([dist, parts(2)])
    call dist%log_density([0.5_dp, 3.0_dp], value)
    call expect(near(value, -log(8.0_dp)), "a product that replaces one of its factors")
    call dist%mixture(parts, [1.0_dp], stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(weights, 1) is 1; it must be 2")
    call dist%product([parts(1), missing], stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "mcs_dist_product")
    call parts%destroy()
  end subroutine
end program
