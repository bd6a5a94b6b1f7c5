! IBM System/360 and /370 short hexadecimal floating point, held in a double.
!
! A number is six hexadecimal digits times a power of 16, so it has 21 to 24 significant bits.
! Operations truncate toward zero. Only conversions of constants and inputs round.
module number_format
   use, intrinsic :: iso_fortran_env, only: int64, real64
   implicit none
   private
   public :: rounded, sum_of, product_of, quotient_of

   real(real64), parameter :: smallest = 16.0_real64**(-65), too_large = 16.0_real64**63

contains

   ! The exponent field of a double: 2**(field - 1023) <= |x| < 2**(field - 1022).
   elemental integer function exponent_field(x)
      real(real64), intent(in) :: x
      exponent_field = int(ibits(transfer(x, 0_int64), 52, 11))
   end function exponent_field

   ! How many of the 53 bits of x lie below its sixth hexadecimal digit.
   elemental integer function spare_bits(x)
      real(real64), intent(in) :: x
      ! The leading digit begins with 0 to 3 zero bits, which count towards the 24.
      spare_bits = 53 - 24 + modulo(1022 - exponent_field(x), 4)
   end function spare_bits

   ! x without its lowest `count` bits.
   elemental real(real64) function chopped(x, count)
      real(real64), intent(in) :: x
      integer, intent(in) :: count

      chopped = 0.0_real64
      if (count < 53) chopped = transfer(iand(transfer(x, 0_int64), shiftl(-1_int64, count)), x)
   end function chopped

   elemental real(real64) function truncated(x)
      real(real64), intent(in) :: x

      truncated = chopped(x, spare_bits(x))
      if (abs(truncated) < smallest) truncated = 0.0_real64
      ! The machine trapped on overflow. Infinity lets the caller notice.
      if (abs(truncated) >= too_large) truncated = truncated*huge(x)
   end function truncated

   elemental real(real64) function rounded(x)
      real(real64), intent(in) :: x

      rounded = x
      if (.not. abs(x) <= huge(x)) return
      rounded = truncated(transfer(transfer(x, 0_int64) + shiftl(1_int64, spare_bits(x) - 1), x))
   end function rounded

   ! The smaller operand is aligned with the larger and keeps one guard digit beyond the sixth.
   elemental real(real64) function sum_of(a, b)
      real(real64), intent(in) :: a, b
      real(real64) :: larger, smaller
      integer :: shift

      sum_of = a + b
      if (.not. abs(sum_of) <= huge(a)) return
      larger = merge(a, b, abs(a) >= abs(b))
      smaller = merge(b, a, abs(a) >= abs(b))
      shift = exponent_field(larger) - exponent_field(smaller)
      sum_of = truncated(larger + chopped(smaller, spare_bits(larger) - 4 + shift))
   end function sum_of

   elemental real(real64) function product_of(a, b)
      real(real64), intent(in) :: a, b
      product_of = truncated(a*b)
   end function product_of

   elemental real(real64) function quotient_of(a, b)
      real(real64), intent(in) :: a, b
      quotient_of = truncated(a/b)
   end function quotient_of

end module number_format
