! Markov chain Monte Carlo; see sampler.h.
module mcsample_sampler
  use mcsample_raw
  use mcsample_support
  use mcsample_handle
  use mcsample_options
  use mcsample_stream
  use mcsample_target
  use mcsample_draws
  implicit none
  private
  public :: mcs_sampler, mcs_sample

  type, extends(mcs_handle) :: mcs_sampler
  contains
    procedure :: create, advance, finished, draws => draws_so_far
    generic :: assignment(=) => assign
    procedure, private :: assign
  end type

contains

  recursive subroutine mcs_sample(target, stream, draws, options, stat, errmsg)
    type(mcs_target), intent(in) :: target
    type(mcs_stream), intent(inout) :: stream
    type(mcs_draws), intent(inout) :: draws
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_sample(target%c_handle(), stream%c_handle(), options_handle(options), address), &
        stat, errmsg)
    call own(draws, address, c_mcs_draws_destroy)
  end subroutine

  recursive subroutine create(self, target, stream, options, stat, errmsg)
    class(mcs_sampler), intent(inout) :: self
    type(mcs_target), intent(in) :: target
    type(mcs_stream), intent(inout) :: stream
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_sampler_create(target%c_handle(), stream%c_handle(), options_handle(options), address), &
        stat, errmsg)
    if (.not. c_associated(address)) return
    call own(self, address, c_mcs_sampler_destroy)
    call keep_parent(self, target)
    if (present(options)) call keep_parent(self, options)
  end subroutine

  impure elemental subroutine assign(self, other)
    class(mcs_sampler), intent(inout) :: self
    type(mcs_sampler), intent(in) :: other
    call share(self, other)
  end subroutine

  recursive subroutine advance(self, steps, stat, errmsg)
    class(mcs_sampler), intent(inout) :: self
    integer, intent(in) :: steps
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    ! A second reference keeps the closures alive if a callback destroys the sampler.
    type(mcs_sampler) :: running
    call share(running, self)
    call check(c_mcs_sampler_advance(running%c_handle(), int(steps, i8)), stat, errmsg)
    call borrow(running, c_null_ptr)
  end subroutine

  ! Also true after a failure, which ends a loop that waits for it.
  recursive logical function finished(self, stat, errmsg)
    class(mcs_sampler), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int32_t) :: flag(1)
    flag = 1
    call check(c_mcs_sampler_finished(self%c_handle(), flag), stat, errmsg)
    finished = flag(1) /= 0
  end function

  recursive subroutine draws_so_far(self, draws, stat, errmsg)
    class(mcs_sampler), intent(in) :: self
    type(mcs_draws), intent(inout) :: draws
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_sampler_draws(self%c_handle(), address), stat, errmsg)
    call own(draws, address, c_mcs_draws_destroy)
  end subroutine
end module
