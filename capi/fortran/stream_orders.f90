  ! The stream's shuffles, and its samples without replacement.

  recursive subroutine shuffle_int32(self, items, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), contiguous, target, intent(inout) :: items(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    address = c_null_ptr
    if (size(items, kind=i8) > 0) address = c_loc(items(1))
    call check(c_mcs_shuffle(self%c_handle(), size(items, kind=i8), 4_i8, address), stat, errmsg)
  end subroutine

  recursive subroutine shuffle_int64(self, items, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), contiguous, target, intent(inout) :: items(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    address = c_null_ptr
    if (size(items, kind=i8) > 0) address = c_loc(items(1))
    call check(c_mcs_shuffle(self%c_handle(), size(items, kind=i8), 8_i8, address), stat, errmsg)
  end subroutine

  recursive subroutine shuffle_reals(self, items, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), contiguous, target, intent(inout) :: items(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    address = c_null_ptr
    if (size(items, kind=i8) > 0) address = c_loc(items(1))
    call check(c_mcs_shuffle(self%c_handle(), size(items, kind=i8), 8_i8, address), stat, errmsg)
  end subroutine

  ! Moves whole columns.
  recursive subroutine shuffle_points(self, items, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), contiguous, target, intent(inout) :: items(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    address = c_null_ptr
    if (size(items, kind=i8) > 0) address = c_loc(items(1, 1))
    call check(c_mcs_shuffle(self%c_handle(), size(items, 2, i8), 8 * size(items, 1, i8), address), &
        stat, errmsg)
  end subroutine

  recursive subroutine sample(self, population, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: population
    real(dp), intent(in), optional :: weights(:)
    integer(i8), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable, target :: copy(:)
    type(c_ptr) :: address
    integer(c_int32_t) :: status
    if (.not. copy_weights(sample_routine, weights, population, copy, address, stat, errmsg)) return
    status = c_mcs_draw_without_replacement(self%c_handle(), population, address, size(values, 1, i8), values)
    if (status == 0) values = values + 1
    if (present(weights)) then
      call check_indexed(status, stat, errmsg)
    else
      call check(status, stat, errmsg)
    end if
  end subroutine

  recursive subroutine sample_narrow(self, population, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: population
    real(dp), intent(in), optional :: weights(:)
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8), allocatable :: wide(:)
    if (no_room(sample_routine, size(values, kind=i8), wide, stat, errmsg)) return
    call sample(self, population, weights, wide, stat, errmsg)
    call narrow(sample_routine, wide, values, stat, errmsg)
  end subroutine

  recursive subroutine sample_int32_int32(self, population, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: population
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call sample_narrow(self, int(population, i8), values=values, stat=stat, errmsg=errmsg)
  end subroutine

  recursive subroutine sample_int32_int64(self, population, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: population
    integer(i8), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call sample(self, int(population, i8), values=values, stat=stat, errmsg=errmsg)
  end subroutine

  recursive subroutine sample_int64_int32(self, population, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: population
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call sample_narrow(self, population, values=values, stat=stat, errmsg=errmsg)
  end subroutine

  recursive subroutine sample_int64_int64(self, population, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: population
    integer(i8), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call sample(self, population, values=values, stat=stat, errmsg=errmsg)
  end subroutine

  recursive subroutine sample_weighted_int32(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer(c_int32_t), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call sample_narrow(self, size(weights, kind=i8), weights, values, stat, errmsg)
  end subroutine

  recursive subroutine sample_weighted_int64(self, weights, values, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    real(dp), intent(in) :: weights(:)
    integer(i8), contiguous, intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call sample(self, size(weights, kind=i8), weights, values, stat, errmsg)
  end subroutine
