! IEEE quadruples, which hold the long numbers of both machines. Those have at most 56 bits.
!
! The processor has no quadruple arithmetic, and the compiler's routines are slow. So sums and
! products are worked out here in integers, to the 62 bits that are enough to round them rightly.
module quadruple
   use, intrinsic :: iso_fortran_env, only: int64, real128
   implicit none
   private
   public :: power, chopped, nudged, plus, times

   integer, parameter :: int128 = selected_int_kind(38), bias = 16382

contains

   ! 2**(power - 1) <= |x| < 2**power
   elemental integer function power(x)
      real(real128), intent(in) :: x
      power = int(ibits(transfer(x, 0_int128), 112, 15)) - bias
   end function power

   ! x without its lowest `count` bits.
   elemental real(real128) function chopped(x, count)
      real(real128), intent(in) :: x
      integer, intent(in) :: count

      chopped = 0.0_real128
      if (count < 113) chopped = transfer(iand(transfer(x, 0_int128), shiftl(-1_int128, count)), x)
   end function chopped

   ! x, larger in magnitude by half of what its lowest `count` bits are worth.
   elemental real(real128) function nudged(x, count)
      real(real128), intent(in) :: x
      integer, intent(in) :: count
      nudged = transfer(transfer(x, 0_int128) + shiftl(1_int128, count - 1), x)
   end function nudged

   ! |x| is this integer of 62 bits, times 2**(power(x) - 62).
   elemental integer(int64) function significand(x)
      real(real128), intent(in) :: x
      significand = ibset(int(ibits(transfer(x, 0_int128), 51, 61), int64), 61)
   end function significand

   elemental logical function is_negative(x)
      real(real128), intent(in) :: x
      is_negative = transfer(x, 0_int128) < 0
   end function is_negative

   ! n times 2**twos, where n is positive.
   elemental real(real128) function scaled(n, twos, negative)
      integer(int64), intent(in) :: n
      integer, intent(in) :: twos
      logical, intent(in) :: negative
      integer(int64) :: head

      ! The sign and the exponent. The leading bit of n is not stored, but carries into them.
      head = merge(32768, 0, negative) + twos + 63 - leadz(n) + bias
      scaled = transfer(shiftl(int(head, int128), 112) &
                        + shiftl(int(shiftl(n, leadz(n) - 1), int128), 50), scaled)
   end function scaled

   ! Neither zero, nor infinite, nor NaN.
   elemental logical function is_ordinary(x)
      real(real128), intent(in) :: x
      is_ordinary = abs(power(x)) < 1000
   end function is_ordinary

   ! n shifted right. It is made odd if any bit is lost, so that it is not mistaken for a tie.
   elemental integer(int64) function aligned(n, shift)
      integer(int64), intent(in) :: n
      integer, intent(in) :: shift

      aligned = shiftr(n, min(shift, 63))
      if (trailz(n) < shift) aligned = ibset(aligned, 0)
   end function aligned

   elemental real(real128) function plus(a, b)
      real(real128), intent(in) :: a, b
      integer(int64) :: first, second, total
      integer :: top

      if (is_ordinary(a) .and. is_ordinary(b)) then
         top = max(power(a), power(b))
         first = aligned(significand(a), top - power(a))
         second = aligned(significand(b), top - power(b))
         total = merge(-first, first, is_negative(a)) + merge(-second, second, is_negative(b))
         plus = 0.0_real128
         if (total /= 0) plus = scaled(abs(total), top - 62, total < 0)
      else
         plus = a + b
      end if
   end function plus

   elemental real(real128) function times(a, b)
      real(real128), intent(in) :: a, b
      integer(int64) :: leading

      if (is_ordinary(a) .and. is_ordinary(b)) then
         leading = int(shiftr(int(significand(a), int128)*significand(b), 62), int64)
         times = scaled(leading, power(a) + power(b) - 62, is_negative(a) .neqv. is_negative(b))
      else
         times = a*b
      end if
   end function times

end module quadruple
