! Ownership. Variables share a C handle by counting references, and the last one destroys it.
module mcsample_handle
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: mcs_handle, closure, own, borrow, share, hand_over, give_context, keep_closure, keep_parent
  public :: never_null

  abstract interface
    subroutine destructor(address) bind(c)
      import
      type(c_ptr), value :: address
    end subroutine
  end interface

  ! What a `user` pointer leads to. An extension adds the procedure.
  type, abstract :: closure
    class(*), pointer :: context => null()
  end type

  ! What must last as long as a C handle: a closure, or the list that another handle had when this one copied
  ! its callbacks. An item leads only to older ones, so handles that use each other form no cycle.
  type :: kept
    class(closure), pointer :: callback => null()
    type(kept), pointer :: parent => null(), next => null()
    integer :: references = 1
  end type

  type :: shared
    type(c_ptr) :: address = c_null_ptr
    procedure(destructor), pointer, nopass :: destroy => null()
    integer :: references = 1
    type(kept), pointer :: first => null()
  end type

  ! Some copies are made bit by bit and so go uncounted: source=, firstprivate, a compiler's temporaries. A
  ! counted reference holds its own location in `home`, which tells it from them.
  !
  ! Only a reference made by a constructor is `scoped`, and so ends with its variable. To assign a type that
  ! contains a handle, gfortran 12 assigns to a temporary, copies its bits and finalises it; were that to end
  ! the reference, the user's copy would dangle.
  type :: reference
    type(c_ptr) :: address = c_null_ptr
    type(shared), pointer :: object => null()
    integer(c_intptr_t) :: home = 0
    logical :: scoped = .false.
  contains
    final :: leave_scope
  end type

  type, abstract :: mcs_handle
    private
    type(reference) :: held
  contains
    procedure, non_overridable :: destroy, c_handle
  end type

  ! What a callback gets if it was given no context.
  logical, target :: no_context = .false.

  integer(c_int64_t), target :: not_a_handle = 0

contains

  impure elemental subroutine destroy(self)
    class(mcs_handle), intent(inout) :: self
    call release(self%held)
  end subroutine

  ! The C handle, for programs that mix the languages; null if the variable holds none.
  pure recursive type(c_ptr) function c_handle(self)
    class(mcs_handle), intent(in) :: self
    c_handle = self%held%address
  end function

  ! For an argument whose NULL means "absent". A variable that holds no handle must not pass for that, so it
  ! becomes an address that C refuses.
  recursive type(c_ptr) function never_null(self)
    class(mcs_handle), intent(in) :: self
    never_null = self%held%address
    if (.not. c_associated(never_null)) never_null = c_loc(not_a_handle)
  end function

  ! Takes over what a C constructor gave. If that failed, the variable keeps what it had.
  recursive subroutine own(self, address, c_destroy)
    class(mcs_handle), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    procedure(destructor) :: c_destroy
    if (.not. c_associated(address)) return
    call borrow(self, address)
    allocate (self%held%object)
    self%held%object%address = address
    self%held%object%destroy => c_destroy
    self%held%home = location(self%held)
    self%held%scoped = .true.
  end subroutine

  ! Refers to a C handle that belongs to the library.
  recursive subroutine borrow(self, address)
    class(mcs_handle), intent(inout) :: self
    type(c_ptr), intent(in) :: address
    call release(self%held)
    self%held%address = address
  end subroutine

  ! The body of assignment. The two may be one variable.
  recursive subroutine share(self, other)
    class(mcs_handle), intent(inout) :: self
    class(mcs_handle), intent(in) :: other
    type(shared), pointer :: object
    type(c_ptr) :: address
    object => other%held%object
    address = other%held%address
    if (associated(object)) call count_up(object%references)
    call borrow(self, address)
    self%held%object => object
    self%held%home = location(self%held)
  end subroutine

  ! Ends a constructor that built aside, since its variable may hold one of the new object's parents. If it
  ! failed, the variable keeps what it had.
  recursive subroutine hand_over(self, built)
    class(mcs_handle), intent(inout) :: self, built
    if (.not. associated(built%held%object)) return
    call share(self, built)
    self%held%scoped = .true.
    call release(built%held)
  end subroutine

  ! Comes before a C constructor that may call the closure.
  recursive subroutine give_context(callback, context)
    class(closure), intent(inout) :: callback
    class(*), target, intent(inout), optional :: context
    callback%context => no_context
    if (present(context)) callback%context => context
  end subroutine

  ! Gives an allocated closure its context, and deallocates it along with the object, or now if there is none.
  recursive subroutine keep_closure(self, callback, context)
    class(mcs_handle), intent(inout) :: self
    class(closure), target, intent(inout) :: callback
    class(*), target, intent(inout), optional :: context
    class(closure), pointer :: allocation
    allocation => callback
    call give_context(allocation, context)
    if (associated(self%held%object)) then
      call add_kept(self%held%object)
      self%held%object%first%callback => allocation
    else
      deallocate (allocation)
    end if
  end subroutine

  ! For an object that has copied the callbacks of `parent`, whose closures must then last as long as it does.
  recursive subroutine keep_parent(self, parent)
    class(mcs_handle), intent(inout) :: self
    class(mcs_handle), intent(in) :: parent
    type(kept), pointer :: list
    if (.not. (associated(self%held%object) .and. associated(parent%held%object))) return
    list => parent%held%object%first
    if (.not. associated(list)) return
    call count_up(list%references)
    call add_kept(self%held%object)
    self%held%object%first%parent => list
  end subroutine

  recursive integer(c_intptr_t) function location(held)
    type(reference), target, intent(in) :: held
    location = transfer(c_loc(held%home), location)
  end function

  recursive subroutine release(held)
    type(reference), intent(inout) :: held
    if (associated(held%object)) then
      if (held%home == location(held)) call drop_reference(held%object)
    end if
    held%address = c_null_ptr
    held%object => null()
    held%home = 0
    held%scoped = .false.
  end subroutine

  recursive subroutine leave_scope(held)
    type(reference), intent(inout) :: held
    if (held%scoped) call release(held)
  end subroutine

  recursive subroutine add_kept(object)
    type(shared), intent(inout) :: object
    type(kept), pointer :: item
    allocate (item)
    item%next => object%first
    object%first => item
  end subroutine

  recursive subroutine count_up(references)
    integer, intent(inout) :: references
    !$omp atomic
    references = references + 1
  end subroutine

  ! Counts down.
  recursive logical function was_last(references)
    integer, intent(inout) :: references
    integer :: left
    !$omp atomic capture seq_cst
    references = references - 1
    left = references
    !$omp end atomic
    was_last = left == 0
  end function

  recursive subroutine drop_reference(object)
    type(shared), pointer, intent(inout) :: object
    if (.not. was_last(object%references)) return
    call object%destroy(object%address)
    call drop_list(object%first)
    deallocate (object)
  end subroutine

  recursive subroutine drop_list(first)
    type(kept), pointer, intent(in) :: first
    type(kept), pointer :: item, rest
    rest => first
    do while (associated(rest))
      if (.not. was_last(rest%references)) return
      item => rest
      rest => item%next
      if (associated(item%callback)) deallocate (item%callback)
      call drop_list(item%parent)
      deallocate (item)
    end do
  end subroutine
end module
