! A run that is saved, extended or sent to a sink has the draws of a plain one.
program checkpoint_test
  use, intrinsic :: iso_fortran_env, only: int8
  use models
  use moves
  implicit none
  integer, parameter :: length = 60, chains = 2
  type(mcs_target) :: target
  type(mcs_options) :: options
  type(mcs_stream) :: stream
  type(mcs_sampler) :: sampler
  type(mcs_draws) :: draws
  real(dp), allocatable :: plain(:, :, :)

  call target%create(3)
  call target%set_density(normal_density)
  call options%create()
  call options%set("chains", chains)
  call options%set("warmup", 200)
  call start(length)
  call sampler%advance(huge(0))
  call sampler%draws(draws)
  call draws%values(plain)
  call expect(all(shape(plain) == [3, length, chains]), "shape")

  call through_a_file()
  call through_bytes()
  call extended()
  call to_a_sink()

contains

  subroutine start(wanted)
    integer, intent(in) :: wanted
    call options%set("draws", wanted)
    call stream%create(1)
    call sampler%create(target, stream, options)
  end subroutine

  subroutine expect_plain(what)
    character(*), intent(in) :: what
    real(dp), allocatable :: values(:, :, :)
    call expect(.not. sampler%finished(), "work is left " // what)
    call sampler%advance(huge(0))
    call sampler%draws(draws)
    call draws%values(values)
    call expect(all(shape(values) == shape(plain)), "the shape " // what)
    call expect(all(same(values, plain)), "the draws " // what)
  end subroutine

  subroutine through_a_file()
    character(40), parameter :: path = "fortran_checkpoint"
    integer :: unit
    call start(length)
    call sampler%advance(70)
    call sampler%save(path)
    call sampler%destroy()
    call sampler%load(target, path)
    open (newunit=unit, file=path, status="old")
    close (unit, status="delete")
    call sampler%load(target, path, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_FILE, trim(path))
    call expect_plain("after loading")
  end subroutine

  subroutine through_bytes()
    integer(int8), allocatable :: bytes(:)
    call start(length)
    call sampler%advance(210)
    call sampler%to_bytes(bytes)
    call sampler%destroy()
    call sampler%from_bytes(target, bytes, options)
    call sampler%from_bytes(target, bytes(:size(bytes) - 1), stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_FORMAT, "mcs_sampler_from_bytes")
    call expect_plain("from bytes")
  end subroutine

  subroutine extended()
    call start(length - 25)
    call sampler%advance(huge(0))
    call sampler%extend(25)
    call expect_plain("after extending")
  end subroutine

  subroutine to_a_sink()
    type(store), target :: stored
    allocate (stored%values(3, length, chains))
    stored%stop_at = 7
    call options%set_sink(keep, stored)
    call start(length)
    call options%destroy()
    call sampler%advance(huge(0), stat, errmsg)
    call refused(MCS_ERROR_STOPPED, "sink")
    call expect(stored%taken == 6 * chains, "the draws before the stop")
    call sampler%advance(huge(0))
    call expect(stored%taken == length * chains, "each draw is taken once")
    call expect(all(same(stored%values, plain)), "the draws in the sink")
  end subroutine
end program
