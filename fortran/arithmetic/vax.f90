! DEC VAX F_floating, held in a double.
!
! The significand has 24 bits, as in IEEE single, but a tie rounds away from zero and there are
! no subnormals. A double has more than twice as many bits, so computing in double and rounding
! afterwards gives the correctly rounded result.
module number_format
   use, intrinsic :: iso_fortran_env, only: int64, real64
   implicit none
   private
   public :: format_name, model, rounded, narrowed
   public :: sum_of, product_of, quotient_of, log_of, power_of

   character(len=*), parameter :: format_name = "vax"
   ! The base, the digits, and the least and greatest exponents.
   integer, parameter :: model(4) = [2, 24, -127, 127]
   integer, parameter :: spare_bits = 53 - 24

contains

   elemental real(real64) function rounded(x)
      real(real64), intent(in) :: x
      integer(int64) :: bits
      integer :: power

      ! Add half a unit to the magnitude, then drop the spare bits.
      bits = transfer(x, bits) + shiftl(1_int64, spare_bits - 1)
      rounded = transfer(iand(bits, shiftl(-1_int64, spare_bits)), x)
      power = int(ibits(bits, 52, 11)) - 1022
      if (power < model(3)) rounded = 0.0_real64
      ! The machine trapped on overflow. Infinity lets the caller notice.
      if (power > model(4)) rounded = x*huge(x)
   end function rounded

   ! An integer or a longer number, converted while the program runs.
   elemental real(real64) function narrowed(x)
      real(real64), intent(in) :: x
      narrowed = rounded(x)
   end function narrowed

   elemental real(real64) function sum_of(a, b)
      real(real64), intent(in) :: a, b
      sum_of = rounded(a + b)
   end function sum_of

   elemental real(real64) function product_of(a, b)
      real(real64), intent(in) :: a, b
      product_of = rounded(a*b)
   end function product_of

   elemental real(real64) function quotient_of(a, b)
      real(real64), intent(in) :: a, b
      quotient_of = rounded(a/b)
   end function quotient_of

   ! The library is modelled as the true value, rounded.

   elemental real(real64) function log_of(x)
      real(real64), intent(in) :: x
      log_of = rounded(log(x))
   end function log_of

   elemental real(real64) function power_of(a, b)
      real(real64), intent(in) :: a, b
      power_of = rounded(a**b)
   end function power_of

end module number_format
