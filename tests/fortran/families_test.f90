! The named families as distributions, and the shapes of their points.
program families_test
  use laws
  implicit none
  integer, parameter :: n = 4000
  real(dp), parameter :: matrix(2, 2) = reshape([4, 2, 2, 2], [2, 2])
  type(mcs_stream) :: stream
  type(mcs_dist) :: dist

  call stream%create(5)
  call one_dimension()
  call categories()
  call points()

contains

  subroutine one_dimension()
    real(dp) :: x(n), filled(n), value, two(2)
    call dist%draw(stream, x, stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "mcs_dist_draw: dist is NULL")
    call dist%gamma(shape=2.0_dp, scale=3.0_dp)
    call dist%draw(stream, x(1))
    call dist%draw(stream, x(2:))
    call stream%seek(0)
    call stream%gamma(2.0_dp, 3.0_dp, filled)
    call expect(all(same(x, filled)), "the draws of the fill")
    call expect_mean(x, 6.0_dp, 18.0_dp, "gamma")
    call dist%log_density([3.0_dp, 6.0_dp], two)
    call expect(all(near(two, log([1, 2] / 3.0_dp) - [1, 2])), "log densities")
    call dist%cdf(3.0_dp, value)
    call expect(near(value, 1 - 2 * exp(-1.0_dp)), "CDF")
    call dist%quantile(1 - 3 * exp(-2.0_dp), value)
    call expect(near(value, 6.0_dp), "quantile")
    call dist%cdf(x, two, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "mcs_dist_cdf: size(values, 1) is 2; it must be 4000")

    call dist%binomial(4, 0.5_dp)
    call dist%normal(0.0_dp, -1.0_dp, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "sd is -1")
    call dist%log_density(2.0_dp, value)
    call expect(near(value, log(0.375_dp)), "a failed constructor loses nothing")
    call expect(same(dist%info("discrete"), 1.0_dp), "a fact")
    call dist%integer(1_int64, 2_int64**40)
    call dist%cdf(2.0_dp**38, value)
    call expect(near(value, 0.25_dp), "int64 bounds")
  end subroutine

  subroutine categories()
    real(dp) :: x(n), three(3)
    call dist%categorical([1.0_dp, 2.0_dp, 5.0_dp])
    call dist%draw(stream, x)
    call expect(nint(minval(x)) == 1 .and. nint(maxval(x)) == 3, "categories count from 1")
    call expect_share(nint(x) == 2, 0.25_dp, "categorical")
    call dist%cdf([0.0_dp, 1.0_dp, 2.0_dp], three)
    call expect(all(near(three, [0, 1, 3] / 8.0_dp)), "its CDF")
    call dist%quantile([0.0_dp, 0.2_dp, 1.0_dp], three)
    call expect(all(nint(three) == [1, 2, 3]), "its quantiles")
    call dist%categorical_log(log([1.0_dp, 2.0_dp, 5.0_dp]))
    call dist%log_density([1.0_dp, 2.0_dp, 3.0_dp], three)
    call expect(all(near(three, log([1, 2, 5] / 8.0_dp))), "log weights")
  end subroutine

  subroutine points()
    real(dp) :: x(2, n), point(2), value, two(2), w(2, 2, 2), filled(2, 2, 2)
    call dist%multivariate_normal([1.0_dp, -1.0_dp], matrix)
    call expect(dist%dim() == 2, "dim")
    call stream%seek(0)
    call dist%draw(stream, x)
    call expect_mean((x(1, :) - 1) * (x(2, :) + 1), 2.0_dp, 12.0_dp, "covariance")
    call stream%seek(0)
    call dist%draw(stream, point)
    call expect(all(near(point, x(:, 1))), "a list is one point")
    call dist%log_density([3.0_dp, 0.0_dp], value)
    call expect(near(value, -log(4 * pi) - 0.5_dp), "the density at a point")
    call dist%log_density(reshape([3.0_dp, 0.0_dp, 1.0_dp, -1.0_dp], [2, 2]), two)
    call expect(all(near(two, -log(4 * pi) - [0.5_dp, 0.0_dp])), "the densities at columns")
    call dist%quantile(spread([(1 + erf(sqrt(0.5_dp))) / 2, 0.5_dp], 2, 3), x(:, :3))
    call expect(all(near(x(:, 3), [3.0_dp, 0.0_dp])), "quantiles of columns")

    call dist%draw(stream, value, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "mcs_dist_draw: size(values, 1) is 1; it must be 2")
    call dist%log_density(x, two, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(values, 1) is 2; it must be 4000")
    call dist%draw(stream, w, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "is 2 by 2; its size must be 2")
    call dist%cdf(point, two, stat, errmsg)
    call refused(MCS_ERROR_UNSUPPORTED, "mcs_dist_cdf")
    call dist%wishart(3.0_dp, matrix(:, :1), stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(scale, 2) is 1; it must be 2")

    call dist%wishart(3.0_dp, matrix)
    call stream%seek(0)
    call dist%draw(stream, w)
    call stream%seek(0)
    call stream%wishart(3.0_dp, matrix, filled)
    call expect(all(near(w, filled)), "matrices")
    ! With df = order + 1 the density is exp(-tr(scale^-1 w) / 2) / (8 |scale|^1.5 pi / 2).
    call dist%log_density(reshape([matrix, 2 * matrix], [2, 2, 2]), two)
    call expect(all(near(two, -[1, 2] - log(32 * pi))), "the densities at matrices")
    call dist%multinomial(3, [1.0_dp, 1.0_dp])
    call dist%log_density([1.0_dp, 2.0_dp], value)
    call expect(near(value, log(0.375_dp)), "multinomial")
  end subroutine
end program
