! Distributions, and the facts about one; see dist.h, families.h and custom.h.
module mcsample_dist
  use mcsample_constants, only: MCS_ERROR_ARGUMENT, MCS_ERROR_MEMORY
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_accessors
  use mcsample_options
  use mcsample_stream
  use mcsample_callbacks
  use mcsample_target
  use mcsample_estimate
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
    procedure :: from_target, from_quantile, from_cdf, from_callbacks, rejection, add_child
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
    get_dim = read_count(self, "mcs_dist_dim", c_mcs_dist_dim, stat, errmsg)
  end function

  recursive real(dp) function info(self, key, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    character(*), intent(in) :: key
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    info = read_fact(self, c_mcs_dist_info, key, stat, errmsg)
  end function

  recursive integer function warning_count(self, stat, errmsg)
    class(mcs_dist), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    warning_count = read_count(self, "mcs_dist_warning_count", c_mcs_dist_warning_count, stat, errmsg)
  end function

  recursive function warning(self, index, code, stat, errmsg) result(text)
    class(mcs_dist), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: code
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    call read_warning(self, c_mcs_dist_warning, index, text, code, stat, errmsg)
  end function

  include "dist_draws.f90"
  include "dist_functions.f90"
  include "dist_callbacks.f90"
  include "dist_parts.f90"
  include "generated/families.f90"
end module
