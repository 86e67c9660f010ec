! Reversible jump between normal kernels in 1 and 2 dimensions, whose integrals are in the ratio sqrt(2 pi).
module jumps
  use expectations
  implicit none
  real(dp), parameter :: root = sqrt(2 * acos(-1.0_dp))

contains

  ! Appends a normal number whose sd is the context, or drops it.
  subroutine birth_or_death(stream, from, x, to, y, log_ratio, context, status)
    type(mcs_stream), intent(inout) :: stream
    integer, intent(in) :: from, to
    real(dp), intent(in) :: x(:)
    real(dp), intent(inout) :: y(:)
    real(dp), intent(inout) :: log_ratio
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    call expect(size(x) == from .and. size(y) == to, "models count from 1")
    status = -1
    select type (context)
    type is (real(dp))
      y(1) = x(1)
      if (to == 2) then
        call stream%normal(0.0_dp, context, y(2))
        log_ratio = (y(2) / context)**2 / 2 + log(context * root)
      else
        log_ratio = -(x(2) / context)**2 / 2 - log(context * root)
      end if
      status = 0
    end select
  end subroutine
end module

program jump_test
  use models
  use jumps
  implicit none
  type(normal), target :: shifted
  real(dp), target :: width
  type(mcs_stream) :: stream
  type(mcs_target) :: parts(2), target
  type(mcs_draws) :: draws, within
  type(mcs_estimate) :: estimate
  real(dp), allocatable :: x(:, :, :)

  call stream%create(1)
  width = 2
  shifted%mean = [0.0_dp, 1.0_dp]
  call parts(1)%create(1)
  call parts(1)%set_density(normal_density)
  call parts(2)%create(2)
  call parts(2)%set_density(normal_density, shifted)

  call target%from_models(parts, [1.0_dp], stat, errmsg)
  call refused(MCS_ERROR_ARGUMENT, "size(weights, 1) is 1; it must be 2")
  call target%from_models(parts)
  call target%add_jump(1, 2)
  call expect_second(root / (1 + root))

  call target%from_models(parts, [0.8_dp, 0.2_dp])
  call parts%destroy()
  call target%add_jump(1, 3, stat=stat, errmsg=errmsg)
  call refused(MCS_ERROR_ARGUMENT, "add 1 for Fortran's")
  call target%add_jump(1, 2, birth_or_death, width)
  call expect_second(root / (4 + root))

contains

  subroutine expect_second(probability)
    real(dp), intent(in) :: probability
    call mcs_sample(target, stream, draws)
    call draws%estimate("model_probabilities", estimate)
    call expect_estimate(estimate, 2, probability, 0.03_dp, "the second model's probability")
    call draws%of_model(2, within)
    call expect_moments(within, 2, 1.0_dp, 1.0_dp)
    call draws%values(x)
    call expect(nint(minval(x(1, :, :))) == 0 .and. nint(maxval(x(1, :, :))) == 1, "the index is C's")
  end subroutine
end program
