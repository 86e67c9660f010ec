! Callbacks for independent normals with sd 1.
module models
  use expectations
  implicit none

  type :: normal
    real(dp), allocatable :: mean(:)
    integer :: wrong = 0   ! a component of the gradient to spoil
    integer :: status = 0  ! what the callbacks report
    integer :: calls(2) = 0  ! by worker
  end type

  type :: listener
    integer :: calls = 0
    logical :: cancel = .false., sampling = .false.
    type(mcs_sampler), pointer :: victim => null()
  end type

contains

  ! Without a model the means are 0.
  recursive subroutine normal_gradient(x, gradient, log_density, context, status)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: gradient(:), log_density
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    integer :: worker
    gradient = -x
    log_density = -sum(x**2) / 2
    status = 0
    select type (context)
    type is (normal)
      gradient = context%mean - x
      log_density = -sum(gradient**2) / 2
      if (context%wrong > 0) gradient(context%wrong) = gradient(context%wrong) + 1
      status = context%status
      worker = mcs_worker_index()
      context%calls(worker) = context%calls(worker) + 1
    end select
  end subroutine

  recursive subroutine normal_density(x, log_density, context, status)
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: log_density
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    real(dp) :: gradient(size(x))
    call normal_gradient(x, gradient, log_density, context, status)
  end subroutine

  recursive subroutine normal_batch(x, values, context, status)
    real(dp), intent(in) :: x(:, :)
    real(dp), intent(out) :: values(:, :)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    integer :: i
    status = 0
    do i = 1, size(x, 2)
      call normal_density(x(:, i), values(1, i), context, status)
    end do
  end subroutine

  ! The sum of x, and a new observation around x(1) with the sd in the context.
  recursive subroutine predict(stream, x, values, context, status)
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(in) :: x(:)
    real(dp), intent(out) :: values(:)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    status = -1
    select type (context)
    type is (real(dp))
      values(1) = sum(x)
      call stream%normal(x(1), context, values(2), status)
    end select
  end subroutine

  subroutine listen(stage, done, total, context, status)
    use, intrinsic :: iso_fortran_env, only: int64
    character(*), intent(in) :: stage
    integer(int64), intent(in) :: done, total
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    call expect(done >= 0 .and. done <= total, "progress within its total")
    status = 0
    select type (context)
    type is (listener)
      context%calls = context%calls + 1
      if (stage == "sampling" .and. len(stage) == 8) context%sampling = .true.
      if (context%cancel) status = 1
      if (associated(context%victim)) call context%victim%destroy()
    end select
  end subroutine
end module
