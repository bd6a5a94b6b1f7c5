! IBM System/360 and /370 long hexadecimal floating point, its DOUBLE PRECISION, held in a
! quadruple. It has the rules and the range of ibm.f90, with 14 digits in place of six.
module long_format
   use, intrinsic :: iso_fortran_env, only: real128
   use quadruple, only: power, chopped, nudged, plus, times
   implicit none
   private
   public :: model, rounded, sum_of, product_of, quotient_of, log_of, power_of

   ! The base, the digits, and the least and greatest exponents.
   integer, parameter :: model(4) = [16, 14, -64, 63]

contains

   ! How many of the 113 bits of x lie below its 14th hexadecimal digit.
   elemental integer function spare_bits(x)
      real(real128), intent(in) :: x
      spare_bits = 113 - 56 + iand(-power(x), 3)
   end function spare_bits

   elemental real(real128) function truncated(x)
      real(real128), intent(in) :: x

      truncated = chopped(x, spare_bits(x))
      if (power(x) <= 4*(model(3) - 1)) truncated = 0.0_real128
      ! The machine trapped on overflow. Infinity lets the caller notice.
      if (power(x) > 4*model(4)) truncated = truncated*huge(x)
   end function truncated

   elemental real(real128) function rounded(x)
      real(real128), intent(in) :: x
      rounded = truncated(nudged(x, spare_bits(x)))
   end function rounded

   ! The smaller operand is aligned with the larger and keeps one guard digit beyond the 14th.
   elemental real(real128) function sum_of(a, b)
      real(real128), intent(in) :: a, b
      integer :: shift

      shift = power(a) - power(b)
      if (shift > 0) then
         sum_of = truncated(plus(a, chopped(b, spare_bits(a) - 4 + shift)))
      else
         sum_of = truncated(plus(b, chopped(a, spare_bits(b) - 4 - shift)))
      end if
   end function sum_of

   elemental real(real128) function product_of(a, b)
      real(real128), intent(in) :: a, b
      product_of = truncated(times(a, b))
   end function product_of

   elemental real(real128) function quotient_of(a, b)
      real(real128), intent(in) :: a, b
      quotient_of = truncated(a/b)
   end function quotient_of

   ! The long logarithm is modelled as the true value, rounded. A power goes through it.

   elemental real(real128) function log_of(x)
      real(real128), intent(in) :: x
      log_of = rounded(log(x))
   end function log_of

   elemental real(real128) function power_of(a, b)
      real(real128), intent(in) :: a, b

      if (a > 0.0_real128) then
         power_of = rounded(exp(product_of(b, log_of(a))))
      else
         power_of = rounded(a**b)  ! the library reported a negative base as an error
      end if
   end function power_of

end module long_format
