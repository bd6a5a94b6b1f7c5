! What every rewritten listing uses. pyrepro/listing/ puts these files ahead of it in one source.
!
! A name that the listing can see ends in an underscore, so that it meets none of the listing's own.
! Where storage is doubled, the default integer and real have 8 bytes, and double precision has 16.
module faults
   implicit none
   private
   public :: notes, overflow, negative_base, fault

   integer, parameter :: notes = 9998  ! the unit that build.py connects to standard error
   integer, parameter :: overflow = 1, negative_base = 2

contains

   ! Report the first fault of each kind. The backtrace gives the listing's line.
   subroutine fault(what)
      integer, intent(in) :: what
      logical, save :: reported(2) = .false.

      if (reported(what)) return
      reported(what) = .true.
      write (notes, "(a, i0)") "fault ", what
      flush (notes)
      call backtrace()
   end subroutine fault

end module faults

module intrinsics
   implicit none
   public
   intrinsic :: cmplx, int, lbound, loc, max, merge, real, size, sizeof, storage_size, sum
   intrinsic :: transfer, ubound
end module intrinsics

module support
   use, intrinsic :: iso_fortran_env, only: int32, int64, real128
   ! A listing may have a variable of its own called SIZE or INT.
   use intrinsics, only: cmplx_ => cmplx, int_ => int, lbound_ => lbound, loc_ => loc, &
                         max_ => max, merge_ => merge, real_ => real, size_ => size, &
                         sizeof_ => sizeof, bits_ => storage_size, sum_ => sum, &
                         transfer_ => transfer, ubound_ => ubound
   implicit none
   private
   public :: cmplx_, int_, lbound_, loc_, max_, merge_, real_, size_, sizeof_, bits_, sum_
   public :: transfer_, ubound_, form_, loop_, wrapped_, local_, packed_

   character(len=11) :: form_  ! for the answer to an INQUIRE

   ! A DO loop whose variable is real.
   type :: loop_
      real(real128) :: step
      integer(int64) :: trips, done
   end type loop_

contains

   ! An integer result, cut to the 32 bits of both machines.
   elemental integer(int64) function wrapped_(n)
      integer(int64), intent(in) :: n
      wrapped_ = int(int(n, int32), int64)
   end function wrapped_

   ! A file's name without its disk and folders, so that it lies in the scratch folder.
   pure function local_(name)
      character(len=*), intent(in) :: name
      character(len=len(name)) :: local_
      local_ = adjustl(name(scan(name, "/]:"//achar(92), back=.true.) + 1:))
   end function local_

   ! A format that is kept in a numeric array, whose doubled elements are each half full of text.
   pure function packed_(bytes, element)
      character(len=1), intent(in) :: bytes(:)
      integer, intent(in) :: element
      character(len=size(bytes)/2) :: packed_
      integer :: i

      packed_ = transfer(pack(bytes, [(mod(i, element) < element/2, i=0, size(bytes) - 1)]), &
                         packed_)
   end function packed_

end module support
