! Taking an input's value from a list of settings, with its default and its valid range.
! Where a name is set more than once, as on the command line after a file, the last one counts.
module values
   use, intrinsic :: iso_fortran_env, only: real64
   use console, only: refuse, refuse_at, warn_at
   use namelists, only: setting
   use tokens, only: lower, figures
   implicit none
   private
   public :: get, get_choice, is_plain, refuse_unused, refuse_idle, warn_idle

   ! `valid` is the range as a template shows it, such as "100 to 1e+06 ft/h".
   interface get
      module procedure get_real, get_integer, get_logical, get_text
   end interface get

contains

   subroutine get_real(given, name, x, default, valid)
      type(setting), intent(inout) :: given(:)
      character(len=*), intent(in) :: name, valid
      real(real64), intent(out) :: x
      real(real64), intent(in) :: default
      integer :: k

      x = default
      call find(given, name, k)
      if (k == 0) return
      x = number(given(k), valid)
      given(k)%changed = x /= default
   end subroutine get_real

   subroutine get_integer(given, name, n, default, valid)
      type(setting), intent(inout) :: given(:)
      character(len=*), intent(in) :: name, valid
      integer, intent(out) :: n
      integer, intent(in) :: default
      integer :: k

      n = default
      call find(given, name, k)
      if (k == 0) return
      n = int(number(given(k), valid))
      if (n /= number(given(k), valid)) call refuse_value(given(k), "is not a whole number")
      given(k)%changed = n /= default
   end subroutine get_integer

   subroutine get_logical(given, name, flag, default)
      type(setting), intent(inout) :: given(:)
      character(len=*), intent(in) :: name
      logical, intent(out) :: flag
      logical, intent(in) :: default
      character(len=:), allocatable :: word
      integer :: k

      flag = default
      call find(given, name, k)
      if (k == 0) return
      call require_one_value(given(k))
      word = lower(given(k)%value)
      select case (word(max(1, verify(word, ".")):verify(word, ".", back=.true.)))
      case ("true", "t", "yes", "1")
         flag = .true.
      case ("false", "f", "no", "0")
         flag = .false.
      case default
         call refuse_value(given(k), "is neither .true. nor .false.")
      end select
      given(k)%changed = flag .neqv. default
   end subroutine get_logical

   ! The text is in lower case.
   subroutine get_text(given, name, text, default)
      type(setting), intent(inout) :: given(:)
      character(len=*), intent(in) :: name, default
      character(len=:), allocatable, intent(out) :: text
      integer :: k

      text = default
      call find(given, name, k)
      if (k > 0) text = lower(given(k)%value)
   end subroutine get_text

   ! The place of the value among `choices`, such as "none, night, always", counted from 0.
   subroutine get_choice(given, name, place, default, choices)
      type(setting), intent(inout) :: given(:)
      character(len=*), intent(in) :: name, choices
      integer, intent(out) :: place
      integer, intent(in) :: default
      integer :: k, at, i

      place = default
      call find(given, name, k)
      if (k == 0) return
      call require_one_value(given(k))
      at = index(" "//choices//",", " "//lower(given(k)%value)//",")
      if (at == 0 .or. index(given(k)%value, ",") > 0) then
         call refuse_value(given(k), "is not one of "//choices)
      end if
      place = count([(choices(i:i) == ",", i=1, at)])
   end subroutine get_choice

   subroutine refuse_unused(given)
      type(setting), intent(in) :: given(:)
      integer :: k

      do k = 1, size(given)
         if (given(k)%used) cycle
         call refuse_at(given(k)%line, "unknown input '"//given(k)%name &
                        //"'; check its spelling, and that it is not for another engine")
      end do
   end subroutine refuse_unused

   ! For an input that this program never uses. A file may also serve pyrepro, so it still runs.
   subroutine refuse_idle(given, name)
      type(setting), intent(inout) :: given(:)
      character(len=*), intent(in) :: name
      character(len=*), parameter :: because = "the stand-alone program never uses it"
      integer :: k

      call find(given, name, k)
      if (k == 0) return
      if (given(k)%is_argument) then
         call refuse(name//" has no effect, because "//because//"; leave it out")
      end if
      call warn_idle(given, name, because)
   end subroutine refuse_idle

   ! For an input that this run does not use. A template lists every default, so those pass.
   subroutine warn_idle(given, name, because)
      type(setting), intent(inout) :: given(:)
      character(len=*), intent(in) :: name, because
      integer :: k

      call find(given, name, k)
      if (k == 0) return
      if (given(k)%changed .or. given(k)%is_argument) then
         call warn_at(0, name//" has no effect, because "//because)
      end if
   end subroutine warn_idle

   ! The last setting of this name, or 0.
   subroutine find(given, name, last)
      type(setting), intent(inout) :: given(:)
      character(len=*), intent(in) :: name
      integer, intent(out) :: last
      integer :: k

      last = 0
      do k = 1, size(given)
         if (given(k)%name /= name) cycle
         given(k)%used = .true.
         last = k
      end do
   end subroutine find

   real(real64) function number(given, valid)
      type(setting), intent(in) :: given
      character(len=*), intent(in) :: valid
      character(len=2) :: to
      real(real64) :: low, high
      integer :: failure

      call require_one_value(given)
      failure = 1
      if (is_plain(lower(given%value))) read (given%value, *, iostat=failure) number
      if (failure /= 0) call refuse_value(given, "is not a plain number. Only pyrepro converts " &
                                          //"units, so write a number from "//valid)
      read (valid, *) low, to, high
      if (number < low .or. number > high) then
         call refuse_value(given, "is outside its valid range, "//valid)
      end if
   end function number

   ! Fortran would also take 2*3 for 3, and 1-2 for 0.01.
   pure logical function is_plain(text)
      character(len=*), intent(in) :: text
      integer :: i

      i = scan(text//"e", "ed")  ! figures must stand before the exponent, and end it
      is_plain = verify(text, figures//".ed+-") == 0 .and. scan(text(:i - 1), figures) > 0
      if (i <= len(text) .and. scan(text, figures, back=.true.) < len(text)) is_plain = .false.
      do i = 2, len(text)
         if (scan(text(i:i), "+-") > 0 .and. scan(text(i - 1:i - 1), "ed") == 0) is_plain = .false.
      end do
   end function is_plain

   subroutine require_one_value(given)
      type(setting), intent(in) :: given

      if (.not. given%is_list) return
      call refuse_value(given, "is a list, and must be one value. Write = after each name and " &
                        //"no unit after a number; * repeats a value and does not multiply")
   end subroutine require_one_value

   subroutine refuse_value(given, fault)
      type(setting), intent(in) :: given
      character(len=*), intent(in) :: fault

      call refuse_at(given%line, given%name//" = '"//given%value(:min(len(given%value), 60)) &
                     //"' "//fault)
   end subroutine refuse_value

end module values
