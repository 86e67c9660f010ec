! Copies, and every order of destruction. The sanitizer fails this program if it leaks or frees twice.
program ownership_test
  use laws
  use models
  use moves
  implicit none

  type :: box
    type(mcs_stream) :: stream
  end type

  call assignment()
  call containers()
  call uncounted_copies()
  call parents_first()
  call destroyed_while_running()
  call parts_first()
  call estimates()
  call each_uses_the_other()
  call filters()

contains

  ! A filter outlives its model, and a step outlives the filter.
  subroutine filters()
    use linear, only: watch, series, initial, transition, observation, guide
    type(mcs_state_space) :: model
    type(mcs_stream) :: stream
    type(mcs_filter), target :: filter
    type(watch), target :: guided
    call stream%create(1)
    call model%create(2, 2, 0, initial, transition, observation)
    call model%create(0, 2, 0, initial, transition, observation, stat=stat)
    call model%set_guide(guide, guided)
    call filter%create(model, stream)
    call model%set_guide()
    call model%destroy()
    call filter%step(series(:, 1))
    call expect(guided%calls > 0, "a filter keeps its guide")
    guided%victim => filter
    call filter%step(series(:, 2))
    call filter%step(series(:, 3), stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "filter is NULL")
  end subroutine

  ! A distribution and options keep each other's closures, and a restored sampler keeps them all.
  subroutine each_uses_the_other()
    use, intrinsic :: iso_fortran_env, only: int8
    type(mcs_target) :: target
    type(mcs_options) :: options
    type(mcs_dist) :: dist, logistic
    type(mcs_stream) :: stream
    type(mcs_sampler) :: sampler
    type(mcs_draws) :: draws
    integer(int8), allocatable :: bytes(:)
    call stream%create(1)
    call target%create(1)
    call target%set_density(normal_density)
    call options%create()
    call options%set_progress(listen)
    call logistic%from_quantile(logit, logistic_density)
    call dist%rejection(target, logistic, stream, options)
    call options%set("proposal", dist)
    call options%set("proposal", logistic)
    call logistic%destroy()
    call dist%destroy()
    call sampler%create(target, stream, options)
    call sampler%to_bytes(bytes)
    call sampler%from_bytes(target, bytes, options)
    call options%destroy()
    call target%destroy()
    call sampler%advance(huge(0))
    call sampler%draws(draws)
    call expect_moments(draws, 1, 0.0_dp, 1.0_dp)
  end subroutine

  subroutine estimates()
    use, intrinsic :: iso_fortran_env, only: int8
    type(mcs_accumulator) :: sums, copy
    type(mcs_estimate) :: means, kept
    integer(int8), allocatable :: bytes(:)
    call sums%create(1)
    call sums%add([1.0_dp, 3.0_dp])
    call sums%to_bytes(bytes)
    copy = sums
    call sums%from_bytes(bytes)
    call sums%from_bytes(bytes(2:), stat, errmsg)
    call refused(MCS_ERROR_FORMAT, "mcs_accumulator_from_bytes")
    call sums%add(8.0_dp)
    call copy%estimate(means)
    call copy%destroy()
    kept = means
    call sums%estimate(means)
    call expect(near(kept%value(1), 2.0_dp), "an estimate outlives its accumulator")
    call expect(near(means%value(1), 4.0_dp), "a restored accumulator is a separate one")
    call kept%destroy()
  end subroutine

  subroutine assignment()
    type(mcs_stream) :: a, b, many(3), more(3)
    type(mcs_stream), allocatable :: heap(:), moved(:)
    call a%create(1)
    call b%create(2)
    b = a
    b = b
    call a%seek(5)
    call a%destroy()
    call a%destroy()
    call expect(b%position() == 5, "a copy shares the stream and outlives the original")
    call a%seek(0, stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "stream is NULL")
    many = b
    call b%create(3)
    more = many
    many = a
    allocate (heap(3))
    heap = more
    more = a
    call move_alloc(heap, moved)
    call expect(moved(3)%position() == 5, "arrays of handles")
    call moved%destroy()
  end subroutine

  subroutine copy_box(to, from)
    type(box), intent(inout) :: to
    type(box), intent(in) :: from
    to = from
  end subroutine

  subroutine containers()
    type(box) :: original
    ! Saved, since gfortran 12 leaks this copy.
    type(box), save :: copy
    call original%stream%create(1)
    call original%stream%seek(7)
    call copy_box(copy, original)
    call original%stream%destroy()
    call expect(copy%stream%position() == 7, "a copy of a containing type outlives the original")
  end subroutine

  subroutine uncounted_copies()
    type(mcs_stream) :: a
    type(mcs_stream), allocatable :: copy
    call a%create(1)
    allocate (copy, source=a)
    call copy%seek(9)
    deallocate (copy)
    call expect(a%position() == 9, "a copy made by source= leaves the stream alive")
  end subroutine

  subroutine start(sampler, model, heard)
    type(mcs_sampler), intent(out) :: sampler
    type(normal), target, intent(inout) :: model
    type(listener), target, intent(inout) :: heard
    type(mcs_target) :: target
    type(mcs_options) :: options
    type(mcs_stream) :: stream
    model%mean = [4.0_dp]
    call target%set_gradient(normal_gradient, model, stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "target is NULL")
    call target%create(1)
    call target%set_gradient(normal_gradient, model)
    call options%create()
    call options%set_progress(listen, heard)
    call stream%create(1)
    call sampler%create(target, stream, options)
    call target%set_gradient(normal_gradient)
    call target%destroy()
  end subroutine

  subroutine parents_first()
    type(normal), target :: model
    type(listener), target :: heard
    type(mcs_sampler) :: sampler
    type(mcs_draws) :: draws
    call start(sampler, model, heard)
    call sampler%advance(huge(1))
    call sampler%draws(draws)
    call sampler%destroy()
    call expect_moments(draws, 1, 4.0_dp, 1.0_dp)
    call expect(heard%sampling, "the progress callback outlives its options")
  end subroutine

  subroutine destroyed_while_running()
    type(normal), target :: model
    type(listener), target :: heard
    type(mcs_sampler), target :: sampler
    call start(sampler, model, heard)
    heard%victim => sampler
    call sampler%advance(huge(1))
    call expect(heard%sampling, "the run goes on")
    call sampler%advance(1, stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "sampler is NULL")
  end subroutine

  ! Independent parts, each of which has closures that only `joint` keeps alive.
  subroutine assemble(joint, model, scale)
    type(mcs_dist), intent(out) :: joint
    type(normal), target, intent(inout) :: model
    real(dp), target, intent(inout) :: scale
    type(mcs_dist) :: parts(3), leaf
    type(mcs_target) :: target
    type(mcs_stream) :: stream
    call leaf%from_quantile(exponential_quantile, context=scale)
    call parts(1)%mixture([leaf, leaf])
    call leaf%from_callbacks(1, logistic_draw, logistic_density, normalised=.true.)
    call target%create(1)
    call target%set_density(normal_density, model)
    call stream%create(1)
    call parts(2)%rejection(target, leaf, stream)
    call parts(3)%from_quantile(exponential_quantile, context=scale)
    call parts(3)%add_child([1], draw=around_parent)
    call parts(3)%add_child([3], draw=around_parent, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "mcs_dist_with_child")
    call leaf%from_callbacks(-1, logistic_draw, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "dim is -1")
    call joint%product(parts)
    call parts%destroy()
  end subroutine

  subroutine parts_first()
    type(normal), target :: model
    real(dp), target :: scale
    integer, target :: state
    type(mcs_dist) :: joint
    type(mcs_stream) :: stream, engine
    real(dp) :: x(4, 1000)
    model%mean = [0.5_dp]
    scale = 2
    state = 1
    call assemble(joint, model, scale)
    call engine%create_external(1, 2147483646, minimal_standard, context=state)
    stream = engine
    call engine%create_external(1, 0, minimal_standard, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "mcs_stream_create_external")
    call engine%destroy()
    call joint%draw(stream, x)
    call stream%destroy()
    call expect_mean(x(1, :), 2.0_dp, 4.0_dp, "a mixture outlives its components")
    call expect_mean(x(2, :), 0.5_dp, 1.0_dp, "rejection outlives its target and proposal")
    call expect_mean(x(4, :), 2.0_dp, 5.0_dp, "a graph outlives its earlier variables")
  end subroutine
end program
