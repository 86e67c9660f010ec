  ! Distributions made from the user's procedures. Each keeps the closures that its C handle points to.

  ! A closure around an optional callback, and the trampoline to give C, which is null if that is absent.
  recursive subroutine enclose(batch, context, given, trampoline)
    procedure(mcs_batch_fn), optional :: batch
    class(*), target, intent(inout), optional :: context
    type(model_closure), pointer, intent(out) :: given
    type(c_funptr), intent(out) :: trampoline
    allocate (given)
    call give_context(given, context)
    trampoline = c_null_funptr
    if (.not. present(batch)) return
    given%batch => batch
    trampoline = c_funloc(call_batch)
  end subroutine

  ! Takes over what a C constructor gave, with its two closures and the distribution that it extends.
  recursive subroutine own_closures(self, address, first, second, extended, context)
    class(mcs_dist), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    type(model_closure), pointer, intent(in) :: first, second
    logical, intent(in) :: extended
    class(*), target, intent(inout), optional :: context
    type(mcs_dist) :: built
    call own(built, address, c_mcs_dist_destroy)
    call keep_closure(built, first, context)
    call keep_closure(built, second, context)
    if (extended) call keep_parent(built, self)
    call hand_over(self, built)
  end subroutine

  recursive subroutine from_target(self, target, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    type(mcs_target), intent(in) :: target
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_dist_from_target(target%c_handle(), options_handle(options), address), stat, errmsg)
    if (.not. c_associated(address)) return
    call own(self, address, c_mcs_dist_destroy)
    call keep_parent(self, target)
    if (present(options)) call keep_parent(self, options)
  end subroutine

  recursive subroutine rejection(self, target, proposal, stream, options, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    type(mcs_target), intent(in) :: target
    type(mcs_dist), intent(in) :: proposal
    type(mcs_stream), intent(inout) :: stream
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(mcs_dist) :: built
    type(c_ptr) :: address
    call check(c_mcs_dist_rejection(target%c_handle(), proposal%c_handle(), stream%c_handle(), &
        options_handle(options), address), stat, errmsg)
    call own(built, address, c_mcs_dist_destroy)
    call keep_parent(built, target)
    call keep_parent(built, proposal)
    if (present(options)) call keep_parent(built, options)
    call hand_over(self, built)
  end subroutine

  recursive subroutine from_quantile(self, quantile, log_density, context, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    procedure(mcs_batch_fn) :: quantile
    procedure(mcs_batch_fn), optional :: log_density
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: first, second
    type(c_funptr) :: c_quantile, c_density
    type(c_ptr) :: address
    call enclose(quantile, context, first, c_quantile)
    call enclose(log_density, context, second, c_density)
    call check(c_mcs_dist_from_quantile(call_batch, c_loc(first), c_density, c_loc(second), address), &
        stat, errmsg)
    call own_closures(self, address, first, second, .false., context)
  end subroutine

  ! A bound that is absent is infinite.
  recursive subroutine from_cdf(self, cdf, lower, upper, log_density, context, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    procedure(mcs_batch_fn) :: cdf
    real(dp), intent(in), optional :: lower, upper
    procedure(mcs_batch_fn), optional :: log_density
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: first, second
    type(c_funptr) :: c_cdf, c_density
    type(c_ptr) :: address
    real(dp) :: low, high
    high = infinity
    low = -high
    if (present(lower)) low = lower
    if (present(upper)) high = upper
    call enclose(cdf, context, first, c_cdf)
    call enclose(log_density, context, second, c_density)
    call check(c_mcs_dist_from_cdf(low, high, call_batch, c_loc(first), c_density, c_loc(second), address), &
        stat, errmsg)
    call own_closures(self, address, first, second, .false., context)
  end subroutine

  ! The density counts as normalised only if the caller says so.
  recursive subroutine from_callbacks(self, dim, draw, log_density, normalised, context, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer, intent(in) :: dim
    procedure(mcs_draw_fn) :: draw
    procedure(mcs_batch_fn), optional :: log_density
    logical, intent(in), optional :: normalised
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: first, second
    type(c_funptr) :: c_density
    type(c_ptr) :: address
    integer(c_int32_t) :: flag
    flag = 0
    if (present(normalised)) flag = merge(1_c_int32_t, 0_c_int32_t, normalised)
    allocate (first)
    first%draw => draw
    call give_context(first, context)
    call enclose(log_density, context, second, c_density)
    call check(c_mcs_dist_from_callbacks(int(dim, i8), call_draw, c_loc(first), c_density, c_loc(second), &
        flag, address), stat, errmsg)
    call own_closures(self, address, first, second, .false., context)
  end subroutine

  ! Appends a coordinate to the variable's distribution, or starts one if it holds none.
  recursive subroutine add_child(self, parents, draw, quantile, log_density, context, stat, errmsg)
    class(mcs_dist), intent(inout) :: self
    integer, intent(in), optional :: parents(:)
    procedure(mcs_child_fn), optional :: draw
    procedure(mcs_batch_fn), optional :: quantile, log_density
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(model_closure), pointer :: first, second
    type(c_funptr) :: c_draw, c_quantile, c_density
    type(c_ptr) :: address
    integer(i8), allocatable :: indices(:)
    allocate (indices(0))
    if (present(parents)) indices = int(parents, i8) - 1
    call enclose(quantile, context, first, c_quantile)
    call enclose(log_density, context, second, c_density)
    c_draw = c_null_funptr
    if (present(draw)) then
      first%conditional => draw
      c_draw = c_funloc(call_conditional)
    end if
    call check_indexed(c_mcs_dist_with_child(self%c_handle(), size(indices, kind=i8), indices, c_draw, &
        c_loc(first), c_quantile, c_loc(first), c_density, c_loc(second), address), stat, errmsg)
    call own_closures(self, address, first, second, .true., context)
  end subroutine
