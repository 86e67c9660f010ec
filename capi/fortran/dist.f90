! Distributions, and the facts about one; see dist.h, families.h and custom.h.
module mcsample_dist
  use mcsample_constants, only: MCS_ERROR_ARGUMENT
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_options
  use mcsample_stream
  use mcsample_callbacks
  use mcsample_target
  implicit none
  private
  public :: mcs_dist

  type, extends(mcs_handle) :: mcs_dist
  contains
    procedure :: dim => get_dim, info, warning_count, warning
    generic :: draw => draw_rank_0, draw_rank_1, draw_rank_2, draw_rank_3
    generic :: draw_rejection => draw_rejection_rank_1, draw_rejection_rank_2
    generic :: log_density => density_rank_0, density_point, density_rank_1, density_rank_2, density_rank_3
    generic :: cdf => cdf_rank_0, cdf_rank_1
    generic :: quantile => quantile_rank_0, quantile_rank_1, quantile_rank_2
    procedure :: from_target, from_quantile, from_cdf, from_callbacks, rejection, add_conditional
    procedure :: histogram, mixture, product => make_product
    generic :: grid => grid_flat, grid_rank_1, grid_rank_2, grid_rank_3
    generic :: kde => kde_rank_1, kde_rank_2
    generic :: assignment(=) => assign
    procedure, private :: draw_rank_0, draw_rank_1, draw_rank_2, draw_rank_3
    procedure, private :: draw_rejection_rank_1, draw_rejection_rank_2
    procedure, private :: density_rank_0, density_point, density_rank_1, density_rank_2, density_rank_3
    procedure, private :: cdf_rank_0, cdf_rank_1, quantile_rank_0, quantile_rank_1, quantile_rank_2
    procedure, private :: grid_flat, grid_rank_1, grid_rank_2, grid_rank_3, kde_rank_1, kde_rank_2, assign
    include "generated/family_bindings.f90"
  end type

contains

  impure elemental subroutine assign(self, other)
    class(mcs_dist), intent(inout) :: self
    type(mcs_dist), intent(in) :: other
    call share(self, other)
  end subroutine

  recursive integer function get_dim(self, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: dim(1)
    dim = 0
    call check(c_mcs_dist_dim(self%c_handle(), dim), stat, errmsg)
    get_dim = narrowed("mcs_dist_dim", dim(1), stat, errmsg)
  end function

  recursive real(dp) function info(self, key, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    character(*), intent(in) :: key
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp) :: value(1)
    value = 0
    call check(c_mcs_dist_info(self%c_handle(), c_text(key), value), stat, errmsg)
    info = value(1)
  end function

  recursive integer function warning_count(self, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(i8) :: count(1)
    count = 0
    call check(c_mcs_dist_warning_count(self%c_handle(), count), stat, errmsg)
    warning_count = int(count(1))
  end function

  recursive function warning(self, index, code, stat, errmsg) result(text)
    class(mcs_dist), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: code
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    integer(i8) :: length(1)
    integer(c_int32_t) :: status, found(1)
    length = 0
    found = 0
    status = c_mcs_dist_warning(self%c_handle(), c_index(index), found, 0_i8, no_text, length)
    call make_room(text, length)
    if (status == 0) then
      status = c_mcs_dist_warning(self%c_handle(), c_index(index), found, length(1) + 1, text, length)
    end if
    call trim_at_length(text, length)
    if (present(code)) code = found(1)
    call check_indexed(status, stat, errmsg)
  end function

  include "dist_draws.f90"
  include "dist_functions.f90"
  include "dist_callbacks.f90"
  include "dist_parts.f90"
  include "generated/families.f90"
end module
