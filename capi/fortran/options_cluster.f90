  ! The option "cluster"; see cluster.h. Ranks count from 0, as MPI's do.

  recursive subroutine set_cluster(self, rank, ranks, gather, context, stat, errmsg)
    class(mcs_options), intent(inout) :: self
    integer, intent(in) :: rank, ranks
    procedure(mcs_gather_fn) :: gather
    class(*), target, intent(inout), optional :: context
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(gather_closure), pointer :: given
    allocate (given)
    given%gather => gather
    call check(c_mcs_options_set_cluster(self%c_handle(), int(rank, i8), int(ranks, i8), call_gather, &
        c_loc(given)), stat, errmsg)
    call keep_closure(self, given, context)
  end subroutine

  recursive integer(c_int32_t) function call_gather(rank, ranks, sizes, own, all, user) bind(c, name="")
    integer(i8), value :: rank, ranks
    integer(i8), intent(in) :: sizes(*)
    integer(c_int8_t), intent(in) :: own(*)
    integer(c_int8_t), intent(inout) :: all(*)
    type(c_ptr), value :: user
    type(gather_closure), pointer :: given
    integer :: status
    call c_f_pointer(user, given)
    call given%gather(int(rank), own(:sizes(rank + 1)), sizes(:ranks), all(:sum(sizes(:ranks))), &
        given%context, status)
    call_gather = int(status, c_int32_t)
  end function
