  ! The stream's engines beside the default.

  recursive subroutine philox_int32(self, seed, id, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: seed
    integer(c_int32_t), intent(in), optional :: id
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: chosen
    chosen = 0
    if (present(id)) chosen = id
    call philox_int64(self, int(seed, i8), chosen, stat, errmsg)
  end subroutine

  recursive subroutine philox_int64(self, seed, id, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: seed
    integer(i8), intent(in), optional :: id
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: chosen
    type(c_ptr) :: address
    chosen = 0
    if (present(id)) chosen = id
    call check(c_mcs_stream_create_philox(seed, chosen, address), stat, errmsg)
    call own(self, address, c_mcs_stream_destroy)
  end subroutine

  recursive subroutine lcg_int32(self, multiplier, increment, modulus, seed, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: multiplier, increment, modulus, seed
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call lcg_int64(self, int(multiplier, i8), int(increment, i8), int(modulus, i8), int(seed, i8), &
        stat, errmsg)
  end subroutine

  recursive subroutine lcg_int64(self, multiplier, increment, modulus, seed, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: multiplier, increment, modulus, seed
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_stream_create_lcg(multiplier, increment, modulus, seed, address), stat, errmsg)
    call own(self, address, c_mcs_stream_destroy)
  end subroutine

  recursive subroutine external_int32(self, least, most, next, uniform, context, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(c_int32_t), intent(in) :: least, most
    procedure(mcs_next_fn) :: next
    procedure(mcs_uniform_fn), optional :: uniform
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call external_int64(self, int(least, i8), int(most, i8), next, uniform, context, stat, errmsg)
  end subroutine

  recursive subroutine external_int64(self, least, most, next, uniform, context, stat, errmsg)
    class(mcs_stream), intent(inout) :: self
    integer(i8), intent(in) :: least, most
    procedure(mcs_next_fn) :: next
    procedure(mcs_uniform_fn), optional :: uniform
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(engine_closure), pointer :: given
    type(c_funptr) :: c_uniform
    type(c_ptr) :: address
    allocate (given)
    given%next => next
    call give_context(given, context)
    c_uniform = c_null_funptr
    if (present(uniform)) then
      given%uniform => uniform
      c_uniform = c_funloc(call_uniform)
    end if
    call check(c_mcs_stream_create_external(least, most, call_next, c_uniform, c_loc(given), address), &
        stat, errmsg)
    if (c_associated(address)) then
      call own(self, address, c_mcs_stream_destroy)
      call keep_closure(self, given, context)
    else
      deallocate (given)
    end if
  end subroutine

  recursive integer(i8) function call_next(user) bind(c, name="")
    type(c_ptr), value :: user
    type(engine_closure), pointer :: given
    call c_f_pointer(user, given)
    call_next = given%next(given%context)
  end function

  recursive real(dp) function call_uniform(user) bind(c, name="")
    type(c_ptr), value :: user
    type(engine_closure), pointer :: given
    call c_f_pointer(user, given)
    call_uniform = given%uniform(given%context)
  end function
