! Written by capi/generate from the C headers. Do not edit.

  recursive subroutine fill_categorical(self, weights, extents, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(in) :: extents(:)
    integer(i8), intent(inout) :: values(*)
    integer(i8) :: categories
    categories = size(weights, 1, i8)
    call check_indexed(c_mcs_draw_categorical(self%c_handle(), categories, weights, product(extents(1:)), &
        values), stat, errmsg)
    if (succeeded(stat)) values(:product(extents(1:))) = values(:product(extents(1:))) + 1
  end subroutine
  recursive subroutine categorical_int64_rank_0(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call fill_categorical(self, weights, [1_i8], one, stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine categorical_int64_rank_1(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call fill_categorical(self, weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_int64_rank_2(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call fill_categorical(self, weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_int64_rank_3(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call fill_categorical(self, weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_int32_rank_0(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call fill_categorical(self, weights, [1_i8], one, stat, errmsg)
    values = narrowed("mcs_draw_categorical", one(1), stat, errmsg)
  end subroutine
  recursive subroutine categorical_int32_rank_1(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_categorical", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_categorical(self, weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_categorical", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_int32_rank_2(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_categorical", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_categorical(self, weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_categorical", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_int32_rank_3(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_categorical", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_categorical(self, weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_categorical", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine fill_categorical_log(self, log_weights, extents, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(in) :: extents(:)
    integer(i8), intent(inout) :: values(*)
    integer(i8) :: categories
    categories = size(log_weights, 1, i8)
    call check_indexed(c_mcs_draw_categorical_log(self%c_handle(), categories, log_weights, &
        product(extents(1:)), values), stat, errmsg)
    if (succeeded(stat)) values(:product(extents(1:))) = values(:product(extents(1:))) + 1
  end subroutine
  recursive subroutine categorical_log_int64_rank_0(self, log_weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call fill_categorical_log(self, log_weights, [1_i8], one, stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine categorical_log_int64_rank_1(self, log_weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call fill_categorical_log(self, log_weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_log_int64_rank_2(self, log_weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call fill_categorical_log(self, log_weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_log_int64_rank_3(self, log_weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call fill_categorical_log(self, log_weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_log_int32_rank_0(self, log_weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call fill_categorical_log(self, log_weights, [1_i8], one, stat, errmsg)
    values = narrowed("mcs_draw_categorical_log", one(1), stat, errmsg)
  end subroutine
  recursive subroutine categorical_log_int32_rank_1(self, log_weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_categorical_log", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_categorical_log(self, log_weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_categorical_log", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_log_int32_rank_2(self, log_weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_categorical_log", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_categorical_log(self, log_weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_categorical_log", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine categorical_log_int32_rank_3(self, log_weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_categorical_log", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_categorical_log(self, log_weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_categorical_log", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine fill_multinomial(self, trials, weights, extents, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(in) :: extents(:)
    integer(i8), intent(inout) :: values(*)
    integer(i8) :: categories
    categories = size(weights, 1, i8)
    if (misfit("mcs_draw_multinomial", "values", extents, [categories], stat, errmsg)) return
    call check_indexed(c_mcs_draw_multinomial(self%c_handle(), trials, categories, weights, &
        product(extents(2:)), values), stat, errmsg)
  end subroutine
  recursive subroutine multinomial_int64_int64_rank_1(self, trials, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call fill_multinomial(self, trials, weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine multinomial_int64_int64_rank_2(self, trials, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call fill_multinomial(self, trials, weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine multinomial_int64_int32_rank_1(self, trials, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_multinomial", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_multinomial(self, trials, weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_multinomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine multinomial_int64_int32_rank_2(self, trials, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_multinomial", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_multinomial(self, trials, weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_multinomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine multinomial_int32_int64_rank_1(self, trials, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call fill_multinomial(self, int(trials, i8), weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine multinomial_int32_int64_rank_2(self, trials, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call fill_multinomial(self, int(trials, i8), weights, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine multinomial_int32_int32_rank_1(self, trials, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_multinomial", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_multinomial(self, int(trials, i8), weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_multinomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine multinomial_int32_int32_rank_2(self, trials, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_multinomial", size(values, kind=i8), wide, stat, errmsg)) return
    call fill_multinomial(self, int(trials, i8), weights, shape(values, i8), wide, stat, errmsg)
    call narrow("mcs_draw_multinomial", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine fill_dirichlet(self, concentration, extents, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: concentration(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(in) :: extents(:)
    real(dp), intent(inout) :: values(*)
    integer(i8) :: dim
    dim = size(concentration, 1, i8)
    if (misfit("mcs_draw_dirichlet", "values", extents, [dim], stat, errmsg)) return
    call check_indexed(c_mcs_draw_dirichlet(self%c_handle(), dim, concentration, product(extents(2:)), &
        values), stat, errmsg)
  end subroutine
  recursive subroutine dirichlet_rank_1(self, concentration, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: concentration(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call fill_dirichlet(self, concentration, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine dirichlet_rank_2(self, concentration, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: concentration(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call fill_dirichlet(self, concentration, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine fill_multivariate_normal(self, mean, covariance, extents, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean(:), covariance(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(in) :: extents(:)
    real(dp), intent(inout) :: values(*)
    integer(i8) :: dim
    dim = size(mean, 1, i8)
    if (misfit("mcs_draw_multivariate_normal", "covariance", shape(covariance, i8), [dim, dim], stat, &
        errmsg)) return
    if (misfit("mcs_draw_multivariate_normal", "values", extents, [dim], stat, errmsg)) return
    call check_indexed(c_mcs_draw_multivariate_normal(self%c_handle(), dim, mean, covariance, &
        product(extents(2:)), values), stat, errmsg)
  end subroutine
  recursive subroutine multivariate_normal_rank_1(self, mean, covariance, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean(:), covariance(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call fill_multivariate_normal(self, mean, covariance, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine multivariate_normal_rank_2(self, mean, covariance, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean(:), covariance(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call fill_multivariate_normal(self, mean, covariance, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine fill_multivariate_t(self, df, location, scale, extents, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, location(:), scale(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(in) :: extents(:)
    real(dp), intent(inout) :: values(*)
    integer(i8) :: dim
    dim = size(location, 1, i8)
    if (misfit("mcs_draw_multivariate_t", "scale", shape(scale, i8), [dim, dim], stat, errmsg)) return
    if (misfit("mcs_draw_multivariate_t", "values", extents, [dim], stat, errmsg)) return
    call check_indexed(c_mcs_draw_multivariate_t(self%c_handle(), df, dim, location, scale, &
        product(extents(2:)), values), stat, errmsg)
  end subroutine
  recursive subroutine multivariate_t_rank_1(self, df, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, location(:), scale(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call fill_multivariate_t(self, df, location, scale, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine multivariate_t_rank_2(self, df, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, location(:), scale(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call fill_multivariate_t(self, df, location, scale, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine fill_wishart(self, df, scale, extents, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, scale(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(in) :: extents(:)
    real(dp), intent(inout) :: values(*)
    integer(i8) :: order
    order = size(scale, 1, i8)
    if (misfit("mcs_draw_wishart", "scale", shape(scale, i8), [order, order], stat, errmsg)) return
    if (misfit("mcs_draw_wishart", "values", extents, [order, order], stat, errmsg)) return
    call check_indexed(c_mcs_draw_wishart(self%c_handle(), df, order, scale, product(extents(3:)), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine wishart_rank_2(self, df, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, scale(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call fill_wishart(self, df, scale, shape(values, i8), values, stat, errmsg)
  end subroutine
  recursive subroutine wishart_rank_3(self, df, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, scale(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call fill_wishart(self, df, scale, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine bits_int64_rank_0(self, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_bits(self%c_handle(), 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine bits_int64_rank_1(self, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_bits(self%c_handle(), size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine bits_int64_rank_2(self, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_bits(self%c_handle(), size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine bits_int64_rank_3(self, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_bits(self%c_handle(), size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine uniform_rank_0(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_uniform(self%c_handle(), lower, upper, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine uniform_rank_1(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_uniform(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine uniform_rank_2(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_uniform(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine uniform_rank_3(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_uniform(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine normal_rank_0(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_normal(self%c_handle(), mean, sd, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine normal_rank_1(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_normal(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine normal_rank_2(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_normal(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine normal_rank_3(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_normal(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine normal_polar_rank_0(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_normal_polar(self%c_handle(), mean, sd, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine normal_polar_rank_1(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_normal_polar(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine normal_polar_rank_2(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_normal_polar(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine normal_polar_rank_3(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_normal_polar(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine truncated_normal_rank_0(self, mean, sd, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_truncated_normal(self%c_handle(), mean, sd, lower, upper, 1_i8, one), stat, &
        errmsg)
    values = one(1)
  end subroutine
  recursive subroutine truncated_normal_rank_1(self, mean, sd, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_truncated_normal(self%c_handle(), mean, sd, lower, upper, size(values, kind=i8), &
        values), stat, errmsg)
  end subroutine
  recursive subroutine truncated_normal_rank_2(self, mean, sd, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_truncated_normal(self%c_handle(), mean, sd, lower, upper, size(values, kind=i8), &
        values), stat, errmsg)
  end subroutine
  recursive subroutine truncated_normal_rank_3(self, mean, sd, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean, sd, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_truncated_normal(self%c_handle(), mean, sd, lower, upper, size(values, kind=i8), &
        values), stat, errmsg)
  end subroutine

  recursive subroutine log_normal_rank_0(self, log_mean, log_sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_mean, log_sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_log_normal(self%c_handle(), log_mean, log_sd, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine log_normal_rank_1(self, log_mean, log_sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_mean, log_sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_log_normal(self%c_handle(), log_mean, log_sd, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine log_normal_rank_2(self, log_mean, log_sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_mean, log_sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_log_normal(self%c_handle(), log_mean, log_sd, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine log_normal_rank_3(self, log_mean, log_sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: log_mean, log_sd
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_log_normal(self%c_handle(), log_mean, log_sd, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine

  recursive subroutine exponential_rank_0(self, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_exponential(self%c_handle(), scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine exponential_rank_1(self, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_exponential(self%c_handle(), scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine exponential_rank_2(self, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_exponential(self%c_handle(), scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine exponential_rank_3(self, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_exponential(self%c_handle(), scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine gamma_rank_0(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_gamma(self%c_handle(), shape, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine gamma_rank_1(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine gamma_rank_2(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine gamma_rank_3(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine log_of_gamma_rank_0(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_log_of_gamma(self%c_handle(), shape, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine log_of_gamma_rank_1(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_log_of_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine log_of_gamma_rank_2(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_log_of_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine log_of_gamma_rank_3(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_log_of_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine inverse_gamma_rank_0(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_inverse_gamma(self%c_handle(), shape, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine inverse_gamma_rank_1(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_inverse_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine inverse_gamma_rank_2(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_inverse_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine inverse_gamma_rank_3(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_inverse_gamma(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine beta_rank_0(self, a, b, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: a, b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_beta(self%c_handle(), a, b, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine beta_rank_1(self, a, b, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: a, b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_beta(self%c_handle(), a, b, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine beta_rank_2(self, a, b, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: a, b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_beta(self%c_handle(), a, b, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine beta_rank_3(self, a, b, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: a, b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_beta(self%c_handle(), a, b, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine chi_squared_rank_0(self, df, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_chi_squared(self%c_handle(), df, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine chi_squared_rank_1(self, df, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_chi_squared(self%c_handle(), df, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine chi_squared_rank_2(self, df, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_chi_squared(self%c_handle(), df, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine chi_squared_rank_3(self, df, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_chi_squared(self%c_handle(), df, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine student_t_rank_0(self, df, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_student_t(self%c_handle(), df, location, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine student_t_rank_1(self, df, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_student_t(self%c_handle(), df, location, scale, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine student_t_rank_2(self, df, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_student_t(self%c_handle(), df, location, scale, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine student_t_rank_3(self, df, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: df, location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_student_t(self%c_handle(), df, location, scale, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine

  recursive subroutine cauchy_rank_0(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_cauchy(self%c_handle(), location, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine cauchy_rank_1(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_cauchy(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine cauchy_rank_2(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_cauchy(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine cauchy_rank_3(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_cauchy(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine laplace_rank_0(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_laplace(self%c_handle(), location, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine laplace_rank_1(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_laplace(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine laplace_rank_2(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_laplace(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine laplace_rank_3(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_laplace(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine logistic_rank_0(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_logistic(self%c_handle(), location, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine logistic_rank_1(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_logistic(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine logistic_rank_2(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_logistic(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine logistic_rank_3(self, location, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: location, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_logistic(self%c_handle(), location, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine weibull_rank_0(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_weibull(self%c_handle(), shape, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine weibull_rank_1(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_weibull(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine weibull_rank_2(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_weibull(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine weibull_rank_3(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_weibull(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine pareto_rank_0(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_pareto(self%c_handle(), shape, scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine pareto_rank_1(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_pareto(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine pareto_rank_2(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_pareto(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine pareto_rank_3(self, shape, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: shape, scale
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_pareto(self%c_handle(), shape, scale, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine power_law_rank_0(self, exponent, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: exponent, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), intent(out) :: values
    real(dp) :: one(1)
    one = 0
    call check(c_mcs_draw_power_law(self%c_handle(), exponent, lower, upper, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine power_law_rank_1(self, exponent, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: exponent, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_power_law(self%c_handle(), exponent, lower, upper, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine power_law_rank_2(self, exponent, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: exponent, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_power_law(self%c_handle(), exponent, lower, upper, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine power_law_rank_3(self, exponent, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: exponent, lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_power_law(self%c_handle(), exponent, lower, upper, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine

  recursive subroutine integer_int64_int64_rank_0(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_integer(self%c_handle(), lower, upper, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine integer_int64_int64_rank_1(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_integer(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine integer_int64_int64_rank_2(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_integer(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine integer_int64_int64_rank_3(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_integer(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine
  recursive subroutine integer_int64_int32_rank_0(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_integer(self%c_handle(), lower, upper, 1_i8, one), stat, errmsg)
    values = narrowed("mcs_draw_integer", one(1), stat, errmsg)
  end subroutine
  recursive subroutine integer_int64_int32_rank_1(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_integer", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_integer(self%c_handle(), lower, upper, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_integer", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine integer_int64_int32_rank_2(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_integer", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_integer(self%c_handle(), lower, upper, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_integer", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine integer_int64_int32_rank_3(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_integer", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_integer(self%c_handle(), lower, upper, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_integer", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine integer_int32_int64_rank_0(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_integer(self%c_handle(), int(lower, i8), int(upper, i8), 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine integer_int32_int64_rank_1(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_integer(self%c_handle(), int(lower, i8), int(upper, i8), size(values, kind=i8), &
        values), stat, errmsg)
  end subroutine
  recursive subroutine integer_int32_int64_rank_2(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_integer(self%c_handle(), int(lower, i8), int(upper, i8), size(values, kind=i8), &
        values), stat, errmsg)
  end subroutine
  recursive subroutine integer_int32_int64_rank_3(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_integer(self%c_handle(), int(lower, i8), int(upper, i8), size(values, kind=i8), &
        values), stat, errmsg)
  end subroutine
  recursive subroutine integer_int32_int32_rank_0(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_integer(self%c_handle(), int(lower, i8), int(upper, i8), 1_i8, one), stat, errmsg)
    values = narrowed("mcs_draw_integer", one(1), stat, errmsg)
  end subroutine
  recursive subroutine integer_int32_int32_rank_1(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_integer", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_integer(self%c_handle(), int(lower, i8), int(upper, i8), size(values, kind=i8), &
        wide), stat, errmsg)
    call narrow("mcs_draw_integer", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine integer_int32_int32_rank_2(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_integer", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_integer(self%c_handle(), int(lower, i8), int(upper, i8), size(values, kind=i8), &
        wide), stat, errmsg)
    call narrow("mcs_draw_integer", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine integer_int32_int32_rank_3(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: lower, upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_integer", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_integer(self%c_handle(), int(lower, i8), int(upper, i8), size(values, kind=i8), &
        wide), stat, errmsg)
    call narrow("mcs_draw_integer", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine bernoulli_int64_rank_0(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_bernoulli(self%c_handle(), p, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine bernoulli_int64_rank_1(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_bernoulli(self%c_handle(), p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine bernoulli_int64_rank_2(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_bernoulli(self%c_handle(), p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine bernoulli_int64_rank_3(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_bernoulli(self%c_handle(), p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine bernoulli_int32_rank_0(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_bernoulli(self%c_handle(), p, 1_i8, one), stat, errmsg)
    values = narrowed("mcs_draw_bernoulli", one(1), stat, errmsg)
  end subroutine
  recursive subroutine bernoulli_int32_rank_1(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_bernoulli", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_bernoulli(self%c_handle(), p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_bernoulli", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine bernoulli_int32_rank_2(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_bernoulli", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_bernoulli(self%c_handle(), p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_bernoulli", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine bernoulli_int32_rank_3(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_bernoulli", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_bernoulli(self%c_handle(), p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_bernoulli", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine binomial_int64_int64_rank_0(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_binomial(self%c_handle(), trials, p, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine binomial_int64_int64_rank_1(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_binomial(self%c_handle(), trials, p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine binomial_int64_int64_rank_2(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_binomial(self%c_handle(), trials, p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine binomial_int64_int64_rank_3(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_binomial(self%c_handle(), trials, p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine binomial_int64_int32_rank_0(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_binomial(self%c_handle(), trials, p, 1_i8, one), stat, errmsg)
    values = narrowed("mcs_draw_binomial", one(1), stat, errmsg)
  end subroutine
  recursive subroutine binomial_int64_int32_rank_1(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_binomial(self%c_handle(), trials, p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_binomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine binomial_int64_int32_rank_2(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_binomial(self%c_handle(), trials, p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_binomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine binomial_int64_int32_rank_3(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_binomial(self%c_handle(), trials, p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_binomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine binomial_int32_int64_rank_0(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_binomial(self%c_handle(), int(trials, i8), p, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine binomial_int32_int64_rank_1(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_binomial(self%c_handle(), int(trials, i8), p, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine binomial_int32_int64_rank_2(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_binomial(self%c_handle(), int(trials, i8), p, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine binomial_int32_int64_rank_3(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_binomial(self%c_handle(), int(trials, i8), p, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine binomial_int32_int32_rank_0(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_binomial(self%c_handle(), int(trials, i8), p, 1_i8, one), stat, errmsg)
    values = narrowed("mcs_draw_binomial", one(1), stat, errmsg)
  end subroutine
  recursive subroutine binomial_int32_int32_rank_1(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_binomial(self%c_handle(), int(trials, i8), p, size(values, kind=i8), wide), stat, &
        errmsg)
    call narrow("mcs_draw_binomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine binomial_int32_int32_rank_2(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_binomial(self%c_handle(), int(trials, i8), p, size(values, kind=i8), wide), stat, &
        errmsg)
    call narrow("mcs_draw_binomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine binomial_int32_int32_rank_3(self, trials, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: trials
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_binomial(self%c_handle(), int(trials, i8), p, size(values, kind=i8), wide), stat, &
        errmsg)
    call narrow("mcs_draw_binomial", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine poisson_int64_rank_0(self, mean, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_poisson(self%c_handle(), mean, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine poisson_int64_rank_1(self, mean, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_poisson(self%c_handle(), mean, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine poisson_int64_rank_2(self, mean, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_poisson(self%c_handle(), mean, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine poisson_int64_rank_3(self, mean, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_poisson(self%c_handle(), mean, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine poisson_int32_rank_0(self, mean, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_poisson(self%c_handle(), mean, 1_i8, one), stat, errmsg)
    values = narrowed("mcs_draw_poisson", one(1), stat, errmsg)
  end subroutine
  recursive subroutine poisson_int32_rank_1(self, mean, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_poisson", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_poisson(self%c_handle(), mean, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_poisson", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine poisson_int32_rank_2(self, mean, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_poisson", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_poisson(self%c_handle(), mean, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_poisson", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine poisson_int32_rank_3(self, mean, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_poisson", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_poisson(self%c_handle(), mean, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_poisson", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine geometric_int64_rank_0(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_geometric(self%c_handle(), p, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine geometric_int64_rank_1(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_geometric(self%c_handle(), p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine geometric_int64_rank_2(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_geometric(self%c_handle(), p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine geometric_int64_rank_3(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_geometric(self%c_handle(), p, size(values, kind=i8), values), stat, errmsg)
  end subroutine
  recursive subroutine geometric_int32_rank_0(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_geometric(self%c_handle(), p, 1_i8, one), stat, errmsg)
    values = narrowed("mcs_draw_geometric", one(1), stat, errmsg)
  end subroutine
  recursive subroutine geometric_int32_rank_1(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_geometric", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_geometric(self%c_handle(), p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_geometric", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine geometric_int32_rank_2(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_geometric", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_geometric(self%c_handle(), p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_geometric", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine geometric_int32_rank_3(self, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_geometric", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_geometric(self%c_handle(), p, size(values, kind=i8), wide), stat, errmsg)
    call narrow("mcs_draw_geometric", wide, values, stat, errmsg)
  end subroutine

  recursive subroutine negative_binomial_int64_rank_0(self, successes, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_negative_binomial(self%c_handle(), successes, p, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine
  recursive subroutine negative_binomial_int64_rank_1(self, successes, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:)
    call check(c_mcs_draw_negative_binomial(self%c_handle(), successes, p, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine negative_binomial_int64_rank_2(self, successes, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :)
    call check(c_mcs_draw_negative_binomial(self%c_handle(), successes, p, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine negative_binomial_int64_rank_3(self, successes, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), contiguous, intent(out) :: values(:, :, :)
    call check(c_mcs_draw_negative_binomial(self%c_handle(), successes, p, size(values, kind=i8), values), &
        stat, errmsg)
  end subroutine
  recursive subroutine negative_binomial_int32_rank_0(self, successes, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), intent(out) :: values
    integer(i8) :: one(1)
    one = 0
    call check(c_mcs_draw_negative_binomial(self%c_handle(), successes, p, 1_i8, one), stat, errmsg)
    values = narrowed("mcs_draw_negative_binomial", one(1), stat, errmsg)
  end subroutine
  recursive subroutine negative_binomial_int32_rank_1(self, successes, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_negative_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_negative_binomial(self%c_handle(), successes, p, size(values, kind=i8), wide), &
        stat, errmsg)
    call narrow("mcs_draw_negative_binomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine negative_binomial_int32_rank_2(self, successes, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_negative_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_negative_binomial(self%c_handle(), successes, p, size(values, kind=i8), wide), &
        stat, errmsg)
    call narrow("mcs_draw_negative_binomial", wide, values, stat, errmsg)
  end subroutine
  recursive subroutine negative_binomial_int32_rank_3(self, successes, p, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: successes, p
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t), contiguous, intent(out) :: values(:, :, :)
    integer(i8), allocatable :: wide(:)
    if (no_room("mcs_draw_negative_binomial", size(values, kind=i8), wide, stat, errmsg)) return
    call check(c_mcs_draw_negative_binomial(self%c_handle(), successes, p, size(values, kind=i8), wide), &
        stat, errmsg)
    call narrow("mcs_draw_negative_binomial", wide, values, stat, errmsg)
  end subroutine
