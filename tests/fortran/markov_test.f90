! Finite chains from p(from, to), against closed forms.
program markov_test
  use, intrinsic :: iso_fortran_env, only: int64
  use expectations
  implicit none
  real(dp), parameter :: weather(2, 2) = reshape([0.9_dp, 0.1_dp, 0.3_dp, 0.7_dp], [2, 2], order=[2, 1])
  type(mcs_stream) :: stream
  type(mcs_markov) :: chain

  call stream%create(1)
  call two_states()
  call rotation()
  call sequence()
  call failures()

contains

  ! The second eigenvalue is 0.6.
  subroutine two_states()
    real(dp) :: p(2)
    integer :: path(10000)
    call chain%create(weather)
    call expect(all(chain%shape() == [2, 1]), "states and matrices")
    call chain%stationary(p)
    call expect(all(near(p, [0.75_dp, 0.25_dp])), "stationary")
    call chain%distribution([0.0_dp, 1.0_dp], 3, p)
    call expect(near(p(1), 0.75_dp * (1 - 0.6_dp**3)), "three steps")
    call expect(near(chain%info("spectral_gap"), 0.4_dp), "gap")
    call expect(same(chain%mixing_time(0.25_dp), 3.0_dp), "0.75 * 0.6**t is first below 0.25 at t = 3")
    call expect(chain%warning_count() == 0, "no warning")
    call chain%draw(stream, 2, path)
    call expect_share(pack(path(2:), path(:size(path) - 1) == 1) == 2, 0.1_dp, "from 1 to 2")
    call expect_share(pack(path(2:), path(:size(path) - 1) == 2) == 1, 0.3_dp, "from 2 to 1")
  end subroutine

  ! Its transpose is a chain too, which turns the other way.
  subroutine rotation()
    type(mcs_markov) :: other
    real(dp) :: turn(3, 3), p(3)
    integer(int64) :: path(4)
    integer :: code
    turn = 0
    turn(1, 2) = 1
    turn(2, 3) = 1
    turn(3, 1) = 1
    call chain%create(turn)
    other = chain
    call chain%destroy()
    call other%draw(stream, 1, path)
    call expect(all(path == [2, 3, 1, 2]), "the direction")
    call other%distribution([1.0_dp, 0.0_dp, 0.0_dp], 10_int64**12, p)
    call expect(all(near(p, [0.0_dp, 1.0_dp, 0.0_dp])), "10**12 steps")
    errmsg = other%warning(1, code)
    call expect(code == MCS_WARNING_PERIODIC .and. index(errmsg, "3") > 0, "period")
    call expect(other%mixing_time(0.25_dp) > huge(1.0_dp), "never mixes")
    call other%destroy()
  end subroutine

  subroutine sequence()
    real(dp), parameter :: start(2) = [0.2_dp, 0.8_dp]
    real(dp) :: steps(2, 2, 2), p(2)
    steps(:, :, 1) = weather
    steps(1, :, 2) = [0.5_dp, 0.5_dp]
    steps(2, :, 2) = [1.0_dp, 0.0_dp]
    call chain%create(steps)
    call chain%distribution(start, 3, p)
    call expect(all(near(p, matmul(matmul(matmul(start, weather), steps(:, :, 2)), weather))), "in turn")
  end subroutine

  subroutine failures()
    real(dp) :: p(3)
    integer :: path(1)
    call chain%create(transpose(weather), stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "transposed; give p(from, to)")
    call chain%create(weather(:, :1), stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(p, 2) is 1; it must be 2")
    call chain%stationary(p, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(values, 1) is 3; it must be 2")
    call chain%distribution([1.0_dp], 1, p(:2), stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "size(initial, 1) is 1; it must be 2")
    call chain%draw(stream, 0, path, stat, errmsg)
    call refused(MCS_ERROR_ARGUMENT, "start is -1")
    call chain%destroy()
    call chain%stationary(p, stat, errmsg)
    call refused(MCS_ERROR_HANDLE, "mcs_markov_stationary")
  end subroutine
end program
