! Written by capi/generate from the C headers. Do not edit.

  recursive subroutine bits_rank_0(self, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int64_t), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int64_t) :: one(1)
    one = 0
    call check(c_mcs_draw_bits(self%c_handle(), 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine bits_rank_1(self, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int64_t), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_bits(self%c_handle(), size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine bits_rank_2(self, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int64_t), intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_bits(self%c_handle(), size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine bits_rank_3(self, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int64_t), intent(out) :: values(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_bits(self%c_handle(), size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine uniform_rank_0(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: lower
    real(c_double), intent(in) :: upper
    real(c_double), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: one(1)
    one = 0
    call check(c_mcs_draw_uniform(self%c_handle(), lower, upper, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine uniform_rank_1(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: lower
    real(c_double), intent(in) :: upper
    real(c_double), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_uniform(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine uniform_rank_2(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: lower
    real(c_double), intent(in) :: upper
    real(c_double), intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_uniform(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine uniform_rank_3(self, lower, upper, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: lower
    real(c_double), intent(in) :: upper
    real(c_double), intent(out) :: values(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_uniform(self%c_handle(), lower, upper, size(values, kind=i8), values), stat, &
        errmsg)
  end subroutine

  recursive subroutine normal_rank_0(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: mean
    real(c_double), intent(in) :: sd
    real(c_double), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: one(1)
    one = 0
    call check(c_mcs_draw_normal(self%c_handle(), mean, sd, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine normal_rank_1(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: mean
    real(c_double), intent(in) :: sd
    real(c_double), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_normal(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine normal_rank_2(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: mean
    real(c_double), intent(in) :: sd
    real(c_double), intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_normal(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine normal_rank_3(self, mean, sd, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: mean
    real(c_double), intent(in) :: sd
    real(c_double), intent(out) :: values(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_normal(self%c_handle(), mean, sd, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine exponential_rank_0(self, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: scale
    real(c_double), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: one(1)
    one = 0
    call check(c_mcs_draw_exponential(self%c_handle(), scale, 1_i8, one), stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine exponential_rank_1(self, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: scale
    real(c_double), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_exponential(self%c_handle(), scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine exponential_rank_2(self, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: scale
    real(c_double), intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_exponential(self%c_handle(), scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine

  recursive subroutine exponential_rank_3(self, scale, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(c_double), intent(in) :: scale
    real(c_double), intent(out) :: values(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_draw_exponential(self%c_handle(), scale, size(values, kind=i8), values), stat, errmsg)
  end subroutine
