  ! A distribution's draws, and the arrays that hold its points.

  ! The number n of points in an array with these extents; false if it does not hold whole points. A list is
  ! one point unless the dimension is 1, and the points in an array of rank 3 are matrices.
  recursive logical function count_points(self, routine, name, extents, n, stat, errmsg) result(fits)
    class(mcs_dist), intent(in) :: self
    character(*), intent(in) :: routine, name
    integer(i8), intent(in) :: extents(:)
    integer(i8), intent(out) :: n
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(200) :: message
    integer(i8) :: dim(1)
    n = extents(size(extents))
    fits = .true.
    if (present(stat)) stat = 0
    ! A bad handle is left for the call itself to refuse, under its own name.
    if (c_mcs_dist_dim(self%c_handle(), dim) /= 0) return
    if (size(extents) == 1) then
      if (dim(1) == 1) return
      n = 1
    end if
    if (size(extents) < 3) then
      fits = .not. misfit(routine, name, extents, dim, stat, errmsg)
    else if (extents(1) * extents(2) /= dim(1)) then
      fits = .false.
      write (message, "(3a, 3(a, i0))") routine, ": each matrix of ", name, " is ", extents(1), " by ", &
          extents(2), "; its size must be ", dim(1)
      call refuse(MCS_ERROR_ARGUMENT, trim(message), stat, errmsg)
    end if
  end function

  recursive subroutine draw_points(self, stream, extents, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    integer(i8), intent(in) :: extents(:)
    real(dp), intent(inout) :: values(*)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: n
    if (.not. count_points(self, "mcs_dist_draw", "values", extents, n, stat, errmsg)) return
    call check(c_mcs_dist_draw(self%c_handle(), stream%c_handle(), n, values), stat, errmsg)
  end subroutine

  recursive subroutine draw_rank_0(self, stream, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(out) :: values
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: one(1)
    one = 0
    call draw_points(self, stream, [1_i8], one, stat, errmsg)
    values = one(1)
  end subroutine

  recursive subroutine draw_rank_1(self, stream, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    real(dp), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call draw_points(self, stream, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine draw_rank_2(self, stream, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    real(dp), contiguous, intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call draw_points(self, stream, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine draw_rank_3(self, stream, values, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    real(dp), contiguous, intent(out) :: values(:, :, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call draw_points(self, stream, shape(values, i8), values, stat, errmsg)
  end subroutine

  recursive subroutine draw_counting(self, stream, extents, values, log_evidence, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    integer(i8), intent(in) :: extents(:)
    real(dp), intent(inout) :: values(*)
    type(mcs_estimate), intent(inout) :: log_evidence
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    integer(i8) :: n
    if (.not. count_points(self, "mcs_dist_draw_rejection", "values", extents, n, stat, errmsg)) return
    call check(c_mcs_dist_draw_rejection(self%c_handle(), stream%c_handle(), n, values, address), stat, errmsg)
    call own(log_evidence, address, c_mcs_estimate_destroy)
  end subroutine

  recursive subroutine draw_rejection_rank_1(self, stream, values, log_evidence, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    real(dp), contiguous, intent(out) :: values(:)
    type(mcs_estimate), intent(inout) :: log_evidence
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call draw_counting(self, stream, shape(values, i8), values, log_evidence, stat, errmsg)
  end subroutine

  recursive subroutine draw_rejection_rank_2(self, stream, values, log_evidence, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    real(dp), contiguous, intent(out) :: values(:, :)
    type(mcs_estimate), intent(inout) :: log_evidence
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call draw_counting(self, stream, shape(values, i8), values, log_evidence, stat, errmsg)
  end subroutine
