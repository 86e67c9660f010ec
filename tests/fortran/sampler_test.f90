! Sampling through each kind of callback, against exact moments.
program sampler_test
  use models
  implicit none
  real(dp), parameter :: pi = acos(-1.0_dp)
  type(mcs_stream) :: stream

  call stream%create(1)
  call each_callback()
  call constraints()
  call threads_and_steps()
  call progress()
  call failures()

contains

  subroutine each_callback()
    type(normal), target :: model
    type(mcs_target) :: targets(3)
    type(mcs_draws) :: draws
    integer :: i
    model%mean = [3.0_dp, -1.0_dp]
    do i = 1, 3
      call targets(i)%create(2)
    end do
    call targets(1)%set_gradient(normal_gradient, model)
    call targets(2)%set_density(normal_density, model)
    call targets(3)%set_batch_density(normal_batch, model)
    do i = 1, 3
      model%calls = 0
      call mcs_sample(targets(i), stream, draws)
      call expect_moments(draws, 1, 3.0_dp, 1.0_dp)
      call expect_moments(draws, 2, -1.0_dp, 1.0_dp)
      if (i == 1) call expect(nint(draws%info("evaluations")) == model%calls(1), "evaluations")
    end do
  end subroutine

  ! A half normal, the smaller and larger of two normals, a simplex, and a normal below 0.
  subroutine constraints()
    type(mcs_target) :: target
    type(mcs_draws) :: draws, derived
    real(dp), allocatable :: x(:, :, :), sums(:, :, :)
    real(dp), target :: noise
    noise = 2
    call target%create(6)
    call target%set_gradient(normal_gradient)
    call target%set_bounds(1, lower=0.0_dp)
    call target%set_ordered(2, 2)
    call target%set_simplex(4, 2)
    call target%set_bounds(6, upper=0.0_dp)
    call target%set_name(2, 2, "pair")
    call target%set_derived(2, predict, noise)
    call target%set_derived_name(2, 1, "next")
    call mcs_sample(target, stream, draws)
    call expect_moments(draws, 1, sqrt(2 / pi), sqrt(1 - 2 / pi))
    call expect_moments(draws, 3, sqrt(1 / pi), sqrt(1 - 1 / pi))
    call expect_moments(draws, 6, -sqrt(2 / pi), sqrt(1 - 2 / pi))
    call draws%values(x)
    call expect(all(near(x(4, :, :) + x(5, :, :), 1.0_dp)), "simplex")
    call draws%derived(derived)
    call derived%values(sums)
    call expect(all(near(sums(1, :, :), sum(x, 1))), "derived sum")
    call expect_moments(derived, 2, sqrt(2 / pi), sqrt(5 - 2 / pi))
    call expect(draws%name(3) // derived%name(2) == "pair[2]next", "names")
  end subroutine

  subroutine threads_and_steps()
    type(normal), target :: model
    type(mcs_target) :: target
    type(mcs_options) :: options
    type(mcs_stream) :: twin
    type(mcs_sampler) :: sampler
    type(mcs_draws) :: draws
    real(dp), allocatable :: whole(:, :, :), stepped(:, :, :), steps(:, :), tuned(:)
    integer :: i
    model%mean = [1.0_dp, 2.0_dp]
    call target%create(2)
    call target%set_gradient(normal_gradient, model)
    call options%create()
    call options%set("chains", 3)
    call options%set("draws", 500)
    call options%set("jitter", 0)
    call options%set("time_limit", 1e6_dp)
    call options%set("method", "nuts")
    call options%set("init", reshape([(0.5_dp * i, i=1, 6)], [2, 3]))
    call stream%clone(twin)
    call mcs_sample(target, twin, draws, options)
    call draws%values(whole)
    call expect(all(shape(whole) == [2, 500, 3]), "shape")

    call options%set("threads", 2)
    call sampler%create(target, stream, options)
    call expect(.not. sampler%finished(), "not yet finished")
    do i = 1, 100
      call sampler%advance(300)
    end do
    call expect(sampler%finished(), "finished")
    call expect(sampler%info("complete") > 0, "complete")
    call sampler%draws(draws)
    call draws%values(stepped)
    call expect(all(same(whole, stepped)), "the same draws from two threads, in steps")
    call draws%trace("step_size", steps)
    call draws%tuning("step_size", 3, tuned)
    call expect(size(tuned) == 1 .and. same(steps(500, 3), tuned(1)), "the third chain's step size")
    call draws%trace("acceptance", steps)
    call expect(near(draws%info("acceptance", chain=2), sum(steps(:, 2)) / 500), &
        "the second chain's acceptance")
  end subroutine

  subroutine progress()
    type(listener), target :: heard
    type(mcs_target) :: target
    type(mcs_options) :: options
    type(mcs_draws) :: draws
    integer :: code
    call target%create(1)
    call target%set_gradient(normal_gradient)
    call options%create()
    call options%set("init", [0.5_dp])
    call options%set_progress(listen, heard)
    call mcs_sample(target, stream, draws, options)
    call expect(heard%sampling, "progress names its stage")
    heard = listener(cancel=.true.)
    call mcs_sample(target, stream, draws, options)
    errmsg = draws%warning(1, code)
    call expect(code == MCS_WARNING_CANCELLED, "cancel")
    heard%calls = 0
    call options%remove_progress()
    call mcs_sample(target, stream, draws, options)
    call expect(heard%calls == 0, "progress removed")
    call expect(index(mcs_options_describe(), "chains") > 0, "all tables")
    errmsg = mcs_options_describe("run")
    call expect(index(errmsg, "threads") > 0 .and. index(errmsg, "chains") == 0, "one table")
  end subroutine

  subroutine failures()
    type(normal), target :: model
    type(mcs_target) :: target
    type(mcs_options) :: options
    type(mcs_draws) :: draws
    integer :: wrong
    model%mean = [0.0_dp, 0.0_dp, 0.0_dp]
    call target%create(3)
    call target%set_gradient(normal_gradient, model)
    call target%check_gradient(wrong=wrong)
    call expect(wrong == 0, "a right gradient")
    model%wrong = 2
    call target%check_gradient([1.0_dp, 2.0_dp, 3.0_dp], wrong, stat, errmsg)
    call refused(MCS_ERROR_MODEL, "x[2]")
    call expect(wrong == 2, "the wrong component")
    call target%check_gradient([1.0_dp], stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(x) is 1; it must be 3")

    call mcs_sample(target, stream, draws, options, stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "options is not a live handle")
    call options%create()
    call options%set("chians", 2)
    call mcs_sample(target, stream, draws, options, stat, errmsg)
    call refused(MCS_ERROR_OPTION, "chains")
    model%status = -1
    call mcs_sample(target, stream, draws, stat=stat, errmsg=errmsg)
    call refused(MCS_ERROR_STOPPED, "mcs_sample")
  end subroutine
end program
