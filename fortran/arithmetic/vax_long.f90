! DEC VAX D_floating, its DOUBLE PRECISION, held in a quadruple.
!
! It is F_floating with 56 bits in place of 24, and the same range. A quadruple has 113 bits, which
! is more than twice as many, so rounding afterwards gives the correctly rounded result.
module long_format
   use, intrinsic :: iso_fortran_env, only: real128
   use quadruple, only: power, chopped, nudged, plus, times
   implicit none
   private
   public :: model, rounded, sum_of, product_of, quotient_of, log_of, power_of

   ! The base, the digits, and the least and greatest exponents.
   integer, parameter :: model(4) = [2, 56, -127, 127]
   integer, parameter :: spare_bits = 113 - 56

contains

   elemental real(real128) function rounded(x)
      real(real128), intent(in) :: x

      rounded = chopped(nudged(x, spare_bits), spare_bits)
      if (power(rounded) < model(3)) rounded = 0.0_real128
      ! The machine trapped on overflow. Infinity lets the caller notice.
      if (power(rounded) > model(4)) rounded = x*huge(x)
   end function rounded

   elemental real(real128) function sum_of(a, b)
      real(real128), intent(in) :: a, b
      sum_of = rounded(plus(a, b))
   end function sum_of

   elemental real(real128) function product_of(a, b)
      real(real128), intent(in) :: a, b
      product_of = rounded(times(a, b))
   end function product_of

   elemental real(real128) function quotient_of(a, b)
      real(real128), intent(in) :: a, b
      quotient_of = rounded(a/b)
   end function quotient_of

   ! The library is modelled as the true value, rounded.

   elemental real(real128) function log_of(x)
      real(real128), intent(in) :: x
      log_of = rounded(log(x))
   end function log_of

   elemental real(real128) function power_of(a, b)
      real(real128), intent(in) :: a, b
      power_of = rounded(a**b)
   end function power_of

end module long_format
