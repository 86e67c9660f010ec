  ! A distribution's log density, CDF and quantile.

  recursive subroutine densities(self, extents, x, room, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    integer(i8), intent(in) :: extents(:), room(1)
    real(dp), intent(in) :: x(*)
    real(dp), intent(inout) :: values(*)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: n
    if (.not. count_points(self, "mcs_dist_log_density", "x", extents, n, stat, errmsg)) return
    if (c_associated(self%c_handle())) then
      if (misfit("mcs_dist_log_density", "values", room, [n], stat, errmsg)) return
    end if
    call check(c_mcs_dist_log_density(self%c_handle(), n, x, values), stat, errmsg)
  end subroutine

  recursive subroutine density_rank_0(self, x, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: x
    real(dp), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: one(1)
    one = 0
    call density_rank_1(self, [x], one, stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine density_point(self, x, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: one(1)
    one = 0
    call density_rank_1(self, x, one, stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine density_rank_1(self, x, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: x(:)
    real(dp), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call densities(self, shape(x, i8), x, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine density_rank_2(self, x, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: x(:, :)
    real(dp), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call densities(self, shape(x, i8), x, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine density_rank_3(self, x, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: x(:, :, :)
    real(dp), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call densities(self, shape(x, i8), x, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine cdf_rank_0(self, x, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: x
    real(dp), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: one(1)
    one = 0
    call cdf_rank_1(self, [x], one, stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine cdf_rank_1(self, x, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: x(:)
    real(dp), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: n
    if (misfit("mcs_dist_cdf", "values", shape(values, i8), shape(x, i8), stat, errmsg)) return
    if (.not. count_points(self, "mcs_dist_cdf", "x", shape(x, i8), n, stat, errmsg)) return
    call check(c_mcs_dist_cdf(self%c_handle(), n, x, values), stat, errmsg)
  end subroutine

  recursive subroutine quantile_rank_0(self, p, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: p
    real(dp), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: one(1)
    one = 0
    call quantile_rank_1(self, [p], one, stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine quantile_rank_1(self, p, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: p(:)
    real(dp), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: n
    if (misfit("mcs_dist_quantile", "values", shape(values, i8), shape(p, i8), stat, errmsg)) return
    if (.not. count_points(self, "mcs_dist_quantile", "p", shape(p, i8), n, stat, errmsg)) return
    call check_indexed(c_mcs_dist_quantile(self%c_handle(), n, p, values), stat, errmsg)
  end subroutine

  recursive subroutine quantile_rank_2(self, p, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    real(dp), intent(in) :: p(:, :)
    real(dp), contiguous, intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: n
    if (misfit("mcs_dist_quantile", "values", shape(values, i8), shape(p, i8), stat, errmsg)) return
    if (.not. count_points(self, "mcs_dist_quantile", "p", shape(p, i8), n, stat, errmsg)) return
    call check_indexed(c_mcs_dist_quantile(self%c_handle(), n, p, values), stat, errmsg)
  end subroutine
