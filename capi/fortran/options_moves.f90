  ! The options that hold the sampler's callbacks and blocks.

  recursive subroutine set_sink(self, sink, context, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    procedure(mcs_sink_fn) :: sink
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(move_closure), pointer :: given
    allocate (given)
    given%sink => sink
    call check(c_mcs_options_set_sink(self%c_handle(), call_sink, c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine set_proposal(self, proposal, context, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    procedure(mcs_proposal_fn) :: proposal
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(move_closure), pointer :: given
    allocate (given)
    given%proposal => proposal
    call check(c_mcs_options_set_proposal(self%c_handle(), call_proposal, c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine add_conditional(self, parameters, conditional, context, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    integer, intent(in) :: parameters(:)
    procedure(mcs_conditional_fn) :: conditional
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(move_closure), pointer :: given
    allocate (given)
    given%conditional => conditional
    call check_indexed(c_mcs_options_add_conditional(self%c_handle(), size(parameters, kind=i8), &
        int(parameters, i8) - 1, call_block, c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive subroutine add_block(self, parameters, kernel, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    integer, intent(in) :: parameters(:)
    character(*), intent(in) :: kernel
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check_indexed(c_mcs_options_add_block(self%c_handle(), size(parameters, kind=i8), &
        int(parameters, i8) - 1, c_text(kernel)), stat, errmsg)
  end subroutine
