! Written by capi/generate from the C headers. Do not edit.
  recursive subroutine make_categorical(self, weights, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: categories
    categories = size(weights, 1, i8)
    call check(c_mcs_dist_categorical(categories + 1, [0.0_dp, weights], address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_categorical_log(self, log_weights, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: categories
    categories = size(log_weights, 1, i8)
    call check(c_mcs_dist_categorical_log(categories + 1, [-infinity, log_weights], address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_multinomial_int64(self, trials, weights, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: categories
    categories = size(weights, 1, i8)
    call check_indexed(c_mcs_dist_multinomial(trials, categories, weights, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_multinomial_int32(self, trials, weights, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: categories
    categories = size(weights, 1, i8)
    call check_indexed(c_mcs_dist_multinomial(int(trials, i8), categories, weights, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_dirichlet(self, concentration, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: concentration(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: dim
    dim = size(concentration, 1, i8)
    call check_indexed(c_mcs_dist_dirichlet(dim, concentration, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_multivariate_normal(self, mean, covariance, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: mean(:), covariance(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: dim
    dim = size(mean, 1, i8)
    if (misfit("mcs_dist_multivariate_normal", "covariance", shape(covariance, i8), [dim, dim], stat, &
        errmsg)) return
    call check_indexed(c_mcs_dist_multivariate_normal(dim, mean, covariance, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_multivariate_t(self, df, location, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: df, location(:), scale(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: dim
    dim = size(location, 1, i8)
    if (misfit("mcs_dist_multivariate_t", "scale", shape(scale, i8), [dim, dim], stat, errmsg)) return
    call check_indexed(c_mcs_dist_multivariate_t(df, dim, location, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_wishart(self, df, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: df, scale(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: order
    order = size(scale, 1, i8)
    if (misfit("mcs_dist_wishart", "scale", shape(scale, i8), [order, order], stat, errmsg)) return
    call check_indexed(c_mcs_dist_wishart(df, order, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_uniform(self, lower, upper, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_uniform(lower, upper, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_normal(self, mean, sd, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_normal(mean, sd, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_truncated_normal(self, mean, sd, lower, upper, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: mean, sd, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_truncated_normal(mean, sd, lower, upper, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_log_normal(self, log_mean, log_sd, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: log_mean, log_sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_log_normal(log_mean, log_sd, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_exponential(self, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_exponential(scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_gamma(self, shape, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_gamma(shape, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_log_of_gamma(self, shape, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_log_of_gamma(shape, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_inverse_gamma(self, shape, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_inverse_gamma(shape, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_beta(self, a, b, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: a, b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_beta(a, b, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_chi_squared(self, df, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: df
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_chi_squared(df, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_student_t(self, df, location, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: df, location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_student_t(df, location, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_cauchy(self, location, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_cauchy(location, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_laplace(self, location, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_laplace(location, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_logistic(self, location, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_logistic(location, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_weibull(self, shape, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_weibull(shape, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_pareto(self, shape, scale, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_pareto(shape, scale, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_power_law(self, exponent, lower, upper, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: exponent, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_power_law(exponent, lower, upper, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_integer_int64(self, lower, upper, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_integer(lower, upper, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_integer_int32(self, lower, upper, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_integer(int(lower, i8), int(upper, i8), address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_bernoulli(self, p, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_bernoulli(p, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_binomial_int64(self, trials, p, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_binomial(trials, p, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_binomial_int32(self, trials, p, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_binomial(int(trials, i8), p, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_poisson(self, mean, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_poisson(mean, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_geometric(self, p, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_geometric(p, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
  recursive subroutine make_negative_binomial(self, successes, p, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_negative_binomial(successes, p, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine
