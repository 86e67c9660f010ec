  ! The other results that draws hold.

  recursive subroutine derived(self, quantities, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    type(mcs_draws), intent(inout) :: quantities
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_draws_derived(self%c_handle(), address), stat, errmsg)
    call own(quantities, address, c_mcs_draws_destroy)
  end subroutine

  recursive subroutine get_estimate(self, key, estimate, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    character(*), intent(in) :: key
    type(mcs_estimate), intent(inout) :: estimate
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_draws_estimate(self%c_handle(), c_text(key), address), stat, errmsg)
    call own(estimate, address, c_mcs_estimate_destroy)
  end subroutine

  recursive subroutine of_model(self, model, draws, stat, errmsg)
    class(mcs_draws), intent(in) :: self
    integer, intent(in) :: model
    type(mcs_draws), intent(inout) :: draws
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check_indexed(c_mcs_draws_of_model(self%c_handle(), c_index(model), address), stat, errmsg)
    call own(draws, address, c_mcs_draws_destroy)
  end subroutine
