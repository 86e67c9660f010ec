! Markov chain Monte Carlo; see sampler.h.
module mcsample_sampler
  use mcsample_raw
  use mcsample_support
  use mcsample_handle
  use mcsample_accessors
  use mcsample_options
  use mcsample_stream
  use mcsample_target
  use mcsample_draws
  implicit none
  private
  public :: mcs_sampler, mcs_sample

  type, extends(mcs_handle) :: mcs_sampler
  contains
    procedure :: create, advance, finished, info, draws => draws_so_far, extend
    procedure :: save, load, to_bytes, from_bytes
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
    call own_run(self, address, target, options)
  end subroutine

  ! Takes over what a C constructor gave, and keeps the closures that it runs.
  recursive subroutine own_run(self, address, target, options)
    class(mcs_sampler), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    type(mcs_target), intent(in) :: target
    type(mcs_options), intent(in), optional :: options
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

  recursive real(dp) function info(self, key, stat, errmsg)
    class(mcs_sampler), intent(in) :: self
    character(*), intent(in) :: key
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    info = read_fact(self, c_mcs_sampler_info, key, stat, errmsg)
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

  recursive subroutine extend(self, draws, stat, errmsg)
    class(mcs_sampler), intent(inout) :: self
    integer, intent(in) :: draws
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_sampler_extend(self%c_handle(), int(draws, i8)), stat, errmsg)
  end subroutine

  recursive subroutine save(self, path, stat, errmsg)
    class(mcs_sampler), intent(in) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_sampler_save(self%c_handle(), c_text(path)), stat, errmsg)
  end subroutine

  recursive subroutine load(self, target, path, options, stat, errmsg)
    class(mcs_sampler), intent(inout) :: self
    type(mcs_target), intent(in) :: target
    character(*), intent(in) :: path
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_sampler_load(target%c_handle(), c_text(path), options_handle(options), address), &
        stat, errmsg)
    call own_run(self, address, target, options)
  end subroutine

  recursive subroutine to_bytes(self, bytes, stat, errmsg)
    class(mcs_sampler), intent(in) :: self
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call read_bytes(self, "mcs_sampler_to_bytes", c_mcs_sampler_to_bytes, bytes, stat, errmsg)
  end subroutine

  recursive subroutine from_bytes(self, target, bytes, options, stat, errmsg)
    class(mcs_sampler), intent(inout) :: self
    type(mcs_target), intent(in) :: target
    integer(c_int8_t), intent(in) :: bytes(:)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_sampler_from_bytes(target%c_handle(), size(bytes, kind=i8), bytes, &
        options_handle(options), address), stat, errmsg)
    call own_run(self, address, target, options)
  end subroutine
end module
