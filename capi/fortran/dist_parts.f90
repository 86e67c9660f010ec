  ! Distributions made from data, or from other distributions.

  recursive subroutine make_grid(self, lower, upper, cells, weights, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: lower(:), upper(:), weights(*)
    integer(i8), contiguous, intent(in) :: cells(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable :: transposed(:)
    type(c_ptr) :: address
    integer(i8) :: cell, place, rest
    integer :: j, failed
    if (misfit("mcs_dist_grid", "lower", shape(lower, i8), shape(cells, i8), stat, errmsg)) return
    if (misfit("mcs_dist_grid", "upper", shape(upper, i8), shape(cells, i8), stat, errmsg)) return
    allocate (transposed(0:product(cells) - 1), stat=failed)
    if (failed /= 0) then
      call refuse(MCS_ERROR_MEMORY, "mcs_dist_grid: out of memory", stat, errmsg)
      return
    end if
    ! C has the last coordinate fastest.
    do cell = 0, product(cells) - 1
      place = 0
      rest = cell
      do j = 1, size(cells)
        place = place * cells(j) + mod(rest, cells(j))
        rest = rest / cells(j)
      end do
      transposed(place) = weights(cell + 1)
    end do
    call check_indexed(c_mcs_dist_grid(size(cells, kind=i8), lower, upper, cells, transposed, &
        options_handle(options), address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine

  ! For any dimension: the weights are in array element order.
  recursive subroutine grid_flat(self, lower, upper, cells, weights, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: lower(:), upper(:), weights(:)
    integer, intent(in) :: cells(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: left
    integer :: i
    ! By division, since the product may overflow.
    left = size(weights, kind=i8)
    do i = 1, size(cells)
      if (cells(i) < 1) exit
      if (mod(left, int(cells(i), i8)) /= 0) exit
      left = left / cells(i)
    end do
    if (i <= size(cells) .or. left /= 1) then
      call refuse(MCS_ERROR_ARGUMENT, &
          "mcs_dist_grid: cells must be positive, and their product must be size(weights)", stat, errmsg)
      return
    end if
    call make_grid(self, lower, upper, int(cells, i8), weights, options, stat, errmsg)
  end subroutine

  recursive subroutine grid_rank_1(self, lower, upper, weights, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: lower(:), upper(:), weights(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call make_grid(self, lower, upper, shape(weights, i8), weights, options, stat, errmsg)
  end subroutine

  recursive subroutine grid_rank_2(self, lower, upper, weights, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: lower(:), upper(:), weights(:, :)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call make_grid(self, lower, upper, shape(weights, i8), weights, options, stat, errmsg)
  end subroutine

  recursive subroutine grid_rank_3(self, lower, upper, weights, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: lower(:), upper(:), weights(:, :, :)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call make_grid(self, lower, upper, shape(weights, i8), weights, options, stat, errmsg)
  end subroutine

  recursive subroutine histogram(self, edges, weights, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: edges(:), weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    if (misfit("mcs_dist_histogram", "edges", shape(edges, i8), shape(weights, i8) + 1, stat, errmsg)) return
    call check_indexed(c_mcs_dist_histogram(size(weights, kind=i8), edges, weights, address), stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine

  recursive subroutine make_kde(self, dim, n, points, weights, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer(i8), intent(in) :: dim, n
    real(dp), intent(in) :: points(*)
    real(dp), intent(in), optional :: weights(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable, target :: copy(:)
    type(c_ptr) :: c_weights, address
    if (.not. copy_weights("mcs_dist_kde", weights, n, copy, c_weights, stat, errmsg)) return
    call check_indexed(c_mcs_dist_kde(n, dim, points, c_weights, options_handle(options), address), &
        stat, errmsg)
    call own(self, address, c_mcs_dist_destroy)
  end subroutine

  recursive subroutine kde_rank_1(self, points, weights, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: points(:)
    real(dp), intent(in), optional :: weights(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call make_kde(self, 1_i8, size(points, 1, i8), points, weights, options, stat, errmsg)
  end subroutine

  recursive subroutine kde_rank_2(self, points, weights, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    real(dp), intent(in) :: points(:, :)
    real(dp), intent(in), optional :: weights(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call make_kde(self, size(points, 1, i8), size(points, 2, i8), points, weights, options, stat, errmsg)
  end subroutine

  recursive subroutine list_handles(parts, handles)
    type(mcs_dist), intent(in) :: parts(:)
    type(c_ptr), allocatable, intent(out) :: handles(:)
    integer :: i
    allocate (handles(size(parts)))
    do i = 1, size(parts)
      handles(i) = parts(i)%c_handle()
    end do
  end subroutine

  ! Takes over what a C constructor made of these parts, and keeps their closures alive.
  recursive subroutine own_parts(self, address, parts)
    class(mcs_dist), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    type(mcs_dist), intent(in) :: parts(:)
    type(mcs_dist) :: built
    integer :: i
    call own(built, address, c_mcs_dist_destroy)
    do i = 1, size(parts)
      call keep_parent(built, parts(i))
    end do
    call hand_over(self, built)
  end subroutine

  recursive subroutine mixture(self, components, weights, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    type(mcs_dist), intent(in) :: components(:)
    real(dp), intent(in), optional :: weights(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable, target :: copy(:)
    type(c_ptr), allocatable :: handles(:)
    type(c_ptr) :: c_weights, address
    integer(i8) :: count
    count = size(components, kind=i8)
    if (.not. copy_weights("mcs_dist_mixture", weights, count, copy, c_weights, stat, errmsg)) return
    call list_handles(components, handles)
    call check_indexed(c_mcs_dist_mixture(count, handles, c_weights, address), stat, errmsg)
    call own_parts(self, address, components)
  end subroutine

  recursive subroutine make_product(self, factors, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    type(mcs_dist), intent(in) :: factors(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr), allocatable :: handles(:)
    type(c_ptr) :: address
    call list_handles(factors, handles)
    call check_indexed(c_mcs_dist_product(size(factors, kind=i8), handles, address), stat, errmsg)
    call own_parts(self, address, factors)
  end subroutine
