! Under mpirun: an integral has the bits of a single process, through MPI and through a gather of our own.
module own_gather
  use, intrinsic :: iso_fortran_env, only: int8, int64
  use mpi_f08
  implicit none
contains
  subroutine by_broadcasts(rank, own, sizes, all, context, status)
    integer, intent(in) :: rank
    integer(int8), intent(in) :: own(:)
    integer(int64), intent(in) :: sizes(0:)
    integer(int8), intent(out) :: all(:)
    class(*), intent(inout) :: context
    integer, intent(out) :: status
    integer(int8), allocatable :: piece(:)
    integer :: r
    status = 1
    select type (communicator => context)
    type is (integer)
      do r = 0, ubound(sizes, 1)
        allocate (piece(sizes(r)))
        if (r == rank) piece(:) = own
        call MPI_Bcast(piece, size(piece), MPI_BYTE, r, MPI_Comm(communicator), status)
        all(sum(sizes(:r - 1)) + 1:sum(sizes(:r))) = piece
        deallocate (piece)
      end do
    end select
  end subroutine
end module

program on_mpi
  use own_gather
  use mcsample_mpi
  use integrands
  implicit none
  integer, target :: world = MPI_COMM_WORLD%MPI_VAL
  type(mcs_stream) :: stream
  type(mcs_options) :: options
  type(mcs_estimate) :: estimate
  real(dp) :: alone
  integer, target :: rank, calls, verdict
  integer :: way

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  call options%create()
  call options%set("max_evaluations", 50000)
  do way = 0, 3
    if (way == 1) call options%set_cluster(rank, 2, by_broadcasts, world)
    if (way == 2) call mcs_options_set_mpi(options, MPI_COMM_WORLD%MPI_VAL)
    if (way == 3) call mcs_options_set_mpi(options, MPI_COMM_WORLD)
    calls = 0
    call stream%create(1)
    call mcs_integrate([0.0_dp, 0.0_dp], [3.0_dp, 3.0_dp], 1, bell, stream, estimate, options, calls)
    if (way == 0) alone = estimate%value(1)
    call expect(same(estimate%value(1), alone), "the bits of one process")
    call expect(way == 0 .eqv. calls > 0.7 * estimate%info("evaluations"), "shared work")
  end do

  verdict = -rank
  call mcs_integrate([0.0_dp], [1.0_dp], 1, powers, stream, estimate, options, verdict, stat, errmsg)
  call refused(MCS_ERROR_STOPPED, "on rank 1")
  call MPI_Finalize()
end program
