! The watch that the diagnosis keeps on a listing. A *site* is one use of a variable in the source.
!
! Storage starts full of a marker, so a variable that still holds it was never set. A reference that
! would leave its array's storage is sent to a spare cell, which starts likewise. The marker reads
! as zero, except in a trial: PYREPRO_TRIAL gives a value, and the sites at which to use it.
module checks
   use, intrinsic :: iso_c_binding, only: c_f_pointer, c_null_ptr
   use, intrinsic :: iso_fortran_env, only: int32, int64
   use faults, only: notes
   implicit none
   private
   public :: watch_, claim_, mark_, mark_fresh_, offset_, element_, used_

   integer(int32), parameter :: marker = int(z"7FFFA5C3", int32)  ! as a real, not a number

   ! Addresses of the first byte and of the one after the last: of a variable, and of the COMMON
   ! block that it lies in. Outside COMMON the two are the same.
   type :: extent
      integer(int64) :: first, last, block_first, block_last
      logical :: fresh = .false.  ! whether it is still to be marked
   end type extent

   type :: site_record
      logical :: in_trial = .false., astray = .false., noted(4) = .false.
      integer :: variable = 1  ! the one that it reached last time
   end type site_record

   integer, parameter :: unset = 1, bounds = 2, overrun = 3, outside = 4
   character(len=7), parameter :: names(4) = ["unset  ", "bounds ", "overrun", "outside"]

   type(extent), allocatable :: variables(:)
   type(site_record), allocatable :: sites(:)
   integer, parameter :: cells = 8191, cell_words = 128
   integer(int32), allocatable :: spare(:, :)
   integer(int64), allocatable :: stands_for(:)  ! the address that each spare cell replaces
   integer(int64), allocatable :: tried(:)  ! addresses
   integer :: trial_value = 0

   interface used_
      module procedure used_integer, used_logical, used_real, used_double, used_complex, &
         used_double_complex
   end interface used_

contains

   subroutine watch_(site_count)
      integer, intent(in) :: site_count
      character(len=4096) :: trial
      integer :: chosen(500)

      allocate (sites(0:site_count), spare(cell_words, 0:cells))
      allocate (stands_for(0:cells), tried(0:cells), source=0_int64)
      variables = [extent(0, 0, 0, 0)]
      chosen = 0
      call get_environment_variable("PYREPRO_TRIAL", trial)
      trial = trim(trial)//" /"
      read (trial, *) trial_value, chosen
      sites(pack(chosen, chosen > 0))%in_trial = .true.
   end subroutine watch_

   subroutine note(what, site, subscript, low, high)
      integer, intent(in) :: what, site
      integer, intent(in), optional :: subscript, low, high

      if (sites(site)%noted(what)) return
      sites(site)%noted(what) = .true.
      if (present(subscript)) then
         write (notes, "(2a, 4(1x, i0))") "doubt ", trim(names(what)), site, subscript, low, high
      else
         write (notes, "(2a, 1x, i0)") "doubt ", trim(names(what)), site
      end if
      flush (notes)
   end subroutine note

   function words_at(address, bytes) result(words)
      integer(int64), intent(in) :: address, bytes
      integer(int32), pointer :: words(:)

      call c_f_pointer(transfer(address, c_null_ptr), words, [bytes/4])
   end function words_at

   subroutine mark_(address, bytes)
      integer(int64), intent(in) :: address, bytes
      integer(int32), pointer :: words(:)

      words => words_at(address, bytes)
      words = marker
   end subroutine mark_

   ! Record a variable. It is `fresh` unless DATA has set it.
   subroutine claim_(first, bytes, block_first, block_last, fresh)
      integer(int64), intent(in) :: first, bytes, block_first, block_last
      logical, intent(in) :: fresh

      variables = [variables, extent(first, first + bytes, block_first, block_last, fresh)]
   end subroutine claim_

   ! Mark the fresh variables, except where they share their storage with one that is not fresh.
   subroutine mark_fresh_()
      type(extent), allocatable :: kept(:)
      integer(int64) :: from, to
      integer :: i

      kept = pack(variables, .not. variables%fresh)
      do i = 1, size(variables)
         from = variables(i)%first
         do while (variables(i)%fresh .and. from < variables(i)%last)
            if (any(kept%first <= from .and. from < kept%last)) then
               from = maxval(kept%last, kept%first <= from)
            else
               to = min(variables(i)%last, minval(kept%first, kept%first > from))
               call mark_(from, to - from)
               from = to
            end if
         end do
      end do
      variables%fresh = .false.
   end subroutine mark_fresh_

   ! How far a subscript is from its lower bound. Without `high`, the array's size is not declared.
   integer(int64) function offset_(site, subscript, low, high)
      integer, intent(in) :: site, subscript, low
      integer, intent(in), optional :: high

      offset_ = int(subscript, int64) - low
      if (.not. present(high)) return
      if (subscript >= low .and. subscript <= high) return
      sites(site)%astray = .true.
      call note(bounds, site, subscript, low, high)
   end function offset_

   pure logical function holds(variable, base, address)
      type(extent), intent(in) :: variable
      integer(int64), intent(in) :: base, address
      holds = variable%first <= min(base, address) .and. max(base, address) < variable%last
   end function holds

   ! The offset to use in an array that starts at `base`: the one wanted, or that of a spare cell.
   ! An array that is an argument is judged by the variable that was passed.
   integer(int64) function element_(site, base, bits, offset)
      integer, intent(in) :: site, bits
      integer(int64), intent(in) :: base, offset
      integer(int64) :: address
      integer :: cell

      element_ = offset
      address = base + offset*(bits/8)
      cell = -1
      if (.not. holds(variables(sites(site)%variable), base, address)) then
         if (is_outside(site, base, address)) cell = int(modulo(address, cells + 0_int64))
      end if
      ! A stray that stays within its storage is left alone, except in its own trial.
      if (cell < 0 .and. sites(site)%astray .and. sites(site)%in_trial) cell = cells
      sites(site)%astray = .false.
      if (cell < 0 .or. bits > 8*cell_words) return
      if (cell == cells .or. stands_for(cell) /= address) spare(:, cell) = marker
      stands_for(cell) = address
      element_ = (loc(spare(cell_words/2, cell)) - base)/(bits/8)
   end function element_

   ! Whether an address is outside the variable that holds `base`, and outside its COMMON block.
   logical function is_outside(site, base, address)
      integer, intent(in) :: site
      integer(int64), intent(in) :: base, address
      logical :: known, in_block
      integer :: i

      is_outside = .false.
      known = .false.
      in_block = .false.
      do i = 1, size(variables)
         if (.not. holds(variables(i), base, base)) cycle
         sites(site)%variable = i
         if (holds(variables(i), base, address)) return
         known = .true.
         in_block = in_block .or. &
                    (variables(i)%block_first <= address .and. address < variables(i)%block_last)
      end do
      if (.not. known) return  ! a constant or an expression was passed
      call note(overrun, site)
      sites(site)%astray = .true.
      is_outside = .not. in_block
      if (is_outside) call note(outside, site)
   end function is_outside

   ! Whether a value that begins with `word` was never set. If so, `stand_in` is to be used.
   logical function is_unset(word, address, bytes, site, stand_in)
      integer(int32), intent(in) :: word
      integer(int64), intent(in) :: address, bytes
      integer, intent(in) :: site
      integer, intent(out) :: stand_in

      is_unset = word == marker
      ! A long number begins with its lowest bits, which a long run would match by chance.
      if (is_unset) is_unset = all(words_at(address, bytes) == marker)
      if (.not. is_unset) return
      ! Once a site in the trial has read it, it keeps the trial's value wherever it is read.
      associate (entry => tried(modulo(address, cells + 0_int64)))
         if (sites(site)%in_trial) entry = address
         stand_in = merge(trial_value, 0, entry == address)
      end associate
      call note(unset, site)
   end function is_unset

   impure elemental integer function used_integer(x, site) result(used)
      integer, intent(in) :: x
      integer, intent(in) :: site
      integer :: stand_in

      used = x
      if (is_unset(transfer(x, marker), loc(x), sizeof(x), site, stand_in)) used = stand_in
   end function used_integer

   impure elemental logical function used_logical(x, site) result(used)
      logical, intent(in) :: x
      integer, intent(in) :: site
      integer :: stand_in

      used = x
      if (is_unset(transfer(x, marker), loc(x), sizeof(x), site, stand_in)) used = stand_in /= 0
   end function used_logical

   impure elemental real function used_real(x, site) result(used)
      real, intent(in) :: x
      integer, intent(in) :: site
      integer :: stand_in

      used = x
      if (is_unset(transfer(x, marker), loc(x), sizeof(x), site, stand_in)) used = stand_in
   end function used_real

   impure elemental double precision function used_double(x, site) result(used)
      double precision, intent(in) :: x
      integer, intent(in) :: site
      integer :: stand_in

      used = x
      if (is_unset(transfer(x, marker), loc(x), sizeof(x), site, stand_in)) used = stand_in
   end function used_double

   impure elemental complex function used_complex(x, site) result(used)
      complex, intent(in) :: x
      integer, intent(in) :: site
      integer :: stand_in

      used = x
      if (is_unset(transfer(x, marker), loc(x), sizeof(x), site, stand_in)) used = stand_in
   end function used_complex

   impure elemental complex(kind(1d0)) function used_double_complex(x, site) result(used)
      complex(kind(1d0)), intent(in) :: x
      integer, intent(in) :: site
      integer :: stand_in

      used = x
      if (is_unset(transfer(x, marker), loc(x), sizeof(x), site, stand_in)) used = stand_in
   end function used_double_complex

end module checks
