! Restricted Boltzmann machines, with data(visible, n) and weights(visible, hidden); see rbm.h.
module mcsample_rbm
  use mcsample_raw
  use mcsample_support
  use mcsample_arrays
  use mcsample_handle
  use mcsample_accessors
  use mcsample_options
  use mcsample_stream
  use mcsample_estimate
  implicit none
  private
  public :: mcs_rbm

  type, extends(mcs_handle) :: mcs_rbm
    integer(i8), private :: visible = 0, hidden = 0
  contains
    procedure :: create, train, parameters => get_parameters, set_parameters, info
    procedure :: shape => get_shape, warning_count, warning
    procedure :: features, free_energy, log_pseudo_likelihood, draw, complete, log_partition
    procedure :: save, load, to_bytes, from_bytes
    generic :: assignment(=) => assign
    procedure, private :: assign
  end type

contains

  recursive subroutine create(self, visible, hidden, stream, stat, errmsg)
    class(mcs_rbm), intent(inout) :: self
    integer, intent(in) :: visible, hidden
    type(mcs_stream), intent(inout) :: stream
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_rbm_create(int(visible, i8), int(hidden, i8), stream%c_handle(), address), stat, errmsg)
    call own_rbm(self, address)
  end subroutine

  recursive subroutine own_rbm(self, address)
    class(mcs_rbm), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    integer :: units(2)
    if (.not. c_associated(address)) return
    call own(self, address, c_mcs_rbm_destroy)
    units = get_shape(self)
    self%visible = units(1)
    self%hidden = units(2)
  end subroutine

  ! [visible, hidden]
  recursive function get_shape(self, stat, errmsg) result(sizes)
    class(mcs_rbm), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: sizes(2)
    sizes = read_sizes(self, "mcs_rbm_shape", c_mcs_rbm_shape, stat, errmsg)
  end function

  impure elemental subroutine assign(self, other)
    class(mcs_rbm), intent(inout) :: self
    type(mcs_rbm), intent(in) :: other
    call share(self, other)
    self%visible = other%visible
    self%hidden = other%hidden
  end subroutine

  ! Refuses a bad handle, or an array that is not (visible, n).
  recursive logical function wrong_rows(self, routine, name, extents, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    character(*), intent(in) :: routine, name
    integer(i8), intent(in) :: extents(2)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    wrong_rows = unmade(self, routine, "rbm", stat, errmsg)
    if (.not. wrong_rows) wrong_rows = misfit(routine, name, extents, [self%visible], stat, errmsg)
  end function

  recursive subroutine train(self, data, stream, options, stat, errmsg)
    class(mcs_rbm), intent(inout) :: self
    real(dp), intent(in) :: data(:, :)
    type(mcs_stream), intent(inout) :: stream
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    ! C does not free a machine in training, so a second reference puts off a callback's destroy.
    type(mcs_rbm) :: running
    if (wrong_rows(self, "mcs_rbm_train", "data", shape(data, i8), stat, errmsg)) return
    call share(running, self)
    call check_indexed(c_mcs_rbm_train(running%c_handle(), size(data, 2, i8), data, stream%c_handle(), &
        options_handle(options)), stat, errmsg)
    call borrow(running, c_null_ptr)
  end subroutine

  recursive subroutine get_parameters(self, weights, visible_bias, hidden_bias, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    real(dp), contiguous, target, intent(out), optional :: weights(:, :), visible_bias(:), hidden_bias(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call copy_by(self, "mcs_rbm_parameters", c_mcs_rbm_parameters, weights, visible_bias, hidden_bias, &
        stat, errmsg)
  end subroutine

  recursive subroutine set_parameters(self, weights, visible_bias, hidden_bias, stat, errmsg)
    class(mcs_rbm), intent(inout) :: self
    real(dp), contiguous, target, intent(in), optional :: weights(:, :), visible_bias(:), hidden_bias(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call copy_by(self, "mcs_rbm_set_parameters", c_mcs_rbm_set_parameters, weights, visible_bias, &
        hidden_bias, stat, errmsg)
  end subroutine

  recursive subroutine copy_by(self, routine, copy, weights, visible_bias, hidden_bias, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    character(*), intent(in) :: routine
    procedure(c_mcs_rbm_parameters) :: copy
    real(dp), contiguous, target, optional :: weights(:, :), visible_bias(:), hidden_bias(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: places(3)
    if (unmade(self, routine, "rbm", stat, errmsg)) return
    if (wrong_matrix(routine, "weights", weights, [self%visible, self%hidden], places(1), stat, &
        errmsg)) return
    if (wrong_list(routine, "visible_bias", visible_bias, [self%visible], places(2), stat, errmsg)) return
    if (wrong_list(routine, "hidden_bias", hidden_bias, [self%hidden], places(3), stat, errmsg)) return
    call check_indexed(copy(self%c_handle(), places(1), places(2), places(3)), stat, errmsg)
  end subroutine

  recursive real(dp) function info(self, key, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    character(*), intent(in) :: key
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    info = read_fact(self, c_mcs_rbm_info, key, stat, errmsg)
  end function

  recursive integer function warning_count(self, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    warning_count = read_count(self, "mcs_rbm_warning_count", c_mcs_rbm_warning_count, stat, errmsg)
  end function

  recursive function warning(self, index, code, stat, errmsg) result(text)
    class(mcs_rbm), intent(in) :: self
    integer, intent(in) :: index
    integer, intent(out), optional :: code
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    call read_warning(self, c_mcs_rbm_warning, index, text, code, stat, errmsg)
  end function

  ! values(hidden, n)
  recursive subroutine features(self, data, values, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    real(dp), intent(in) :: data(:, :)
    real(dp), intent(out) :: values(:, :)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), parameter :: routine = "mcs_rbm_features"
    if (wrong_rows(self, routine, "data", shape(data, i8), stat, errmsg)) return
    if (misfit(routine, "values", shape(values, i8), [self%hidden, size(data, 2, i8)], stat, errmsg)) return
    call check_indexed(c_mcs_rbm_features(self%c_handle(), size(data, 2, i8), data, values), stat, errmsg)
  end subroutine

  recursive subroutine free_energy(self, data, values, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    real(dp), intent(in) :: data(:, :)
    real(dp), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call score_rows(self, "mcs_rbm_free_energy", c_mcs_rbm_free_energy, data, values, stat, errmsg)
  end subroutine

  recursive subroutine log_pseudo_likelihood(self, data, values, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    real(dp), intent(in) :: data(:, :)
    real(dp), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call score_rows(self, "mcs_rbm_log_pseudo_likelihood", c_mcs_rbm_log_pseudo_likelihood, data, values, &
        stat, errmsg)
  end subroutine

  recursive subroutine score_rows(self, routine, score, data, values, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    character(*), intent(in) :: routine
    procedure(c_mcs_rbm_free_energy) :: score
    real(dp), intent(in) :: data(:, :)
    real(dp), intent(out) :: values(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (wrong_rows(self, routine, "data", shape(data, i8), stat, errmsg)) return
    if (misfit(routine, "values", shape(values, i8), [size(data, 2, i8)], stat, errmsg)) return
    call check_indexed(score(self%c_handle(), size(data, 2, i8), data, values), stat, errmsg)
  end subroutine

  ! values(visible, n), and a different array `start` of that shape.
  recursive subroutine draw(self, stream, values, start, options, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    real(dp), intent(out) :: values(:, :)
    real(dp), contiguous, target, intent(in), optional :: start(:, :)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: place
    if (wrong_rows(self, "mcs_rbm_draw", "values", shape(values, i8), stat, errmsg)) return
    if (wrong_matrix("mcs_rbm_draw", "start", start, shape(values, i8), place, stat, errmsg)) return
    call check_indexed(c_mcs_rbm_draw(self%c_handle(), size(values, 2, i8), place, stream%c_handle(), &
        options_handle(options), values), stat, errmsg)
  end subroutine

  ! `draws` and `probabilities` have the shape of `data`.
  recursive subroutine complete(self, data, stream, draws, probabilities, options, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    real(dp), intent(in) :: data(:, :)
    type(mcs_stream), intent(inout) :: stream
    real(dp), contiguous, target, intent(out), optional :: draws(:, :), probabilities(:, :)
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), parameter :: routine = "mcs_rbm_complete"
    type(c_ptr) :: places(2)
    if (wrong_rows(self, routine, "data", shape(data, i8), stat, errmsg)) return
    if (wrong_matrix(routine, "draws", draws, shape(data, i8), places(1), stat, errmsg)) return
    if (wrong_matrix(routine, "probabilities", probabilities, shape(data, i8), places(2), stat, &
        errmsg)) return
    call check_indexed(c_mcs_rbm_complete(self%c_handle(), size(data, 2, i8), data, stream%c_handle(), &
        options_handle(options), places(1), places(2)), stat, errmsg)
  end subroutine

  recursive subroutine log_partition(self, stream, estimate, options, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    type(mcs_stream), intent(inout) :: stream
    type(mcs_estimate), intent(inout) :: estimate
    type(mcs_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_rbm_log_partition(self%c_handle(), stream%c_handle(), options_handle(options), &
        address), stat, errmsg)
    call own(estimate, address, c_mcs_estimate_destroy)
  end subroutine

  recursive subroutine save(self, path, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call check(c_mcs_rbm_save(self%c_handle(), c_text(path)), stat, errmsg)
  end subroutine

  recursive subroutine load(self, path, stat, errmsg)
    class(mcs_rbm), intent(inout) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_rbm_load(c_text(path), address), stat, errmsg)
    call own_rbm(self, address)
  end subroutine

  recursive subroutine to_bytes(self, bytes, stat, errmsg)
    class(mcs_rbm), intent(in) :: self
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call read_bytes(self, "mcs_rbm_to_bytes", c_mcs_rbm_to_bytes, bytes, stat, errmsg)
  end subroutine

  recursive subroutine from_bytes(self, bytes, stat, errmsg)
    class(mcs_rbm), intent(inout) :: self
    integer(c_int8_t), intent(in) :: bytes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: address
    call check(c_mcs_rbm_from_bytes(size(bytes, kind=i8), bytes, address), stat, errmsg)
    call own_rbm(self, address)
  end subroutine
end module
