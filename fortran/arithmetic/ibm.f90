! IBM System/360 and /370 short hexadecimal floating point, held in a double.
!
! A number is six hexadecimal digits times a power of 16, so it has 21 to 24 significant bits.
! Operations truncate toward zero. Only conversions of constants and inputs round.
module number_format
   use, intrinsic :: iso_fortran_env, only: int64, real64
   implicit none
   private
   public :: format_name, model, rounded, narrowed
   public :: sum_of, product_of, quotient_of, log_of, power_of

   character(len=*), parameter :: format_name = "ibm"
   ! The base, the digits, and the least and greatest exponents.
   integer, parameter :: model(4) = [16, 6, -64, 63]

contains

   ! 2**(power - 1) <= |x| < 2**power
   elemental integer function power(x)
      real(real64), intent(in) :: x
      power = int(ibits(transfer(x, 0_int64), 52, 11)) - 1022
   end function power

   ! How many of the 53 bits of x lie below its sixth hexadecimal digit.
   elemental integer function spare_bits(x)
      real(real64), intent(in) :: x
      ! The leading digit begins with 0 to 3 zero bits, which count towards the 24.
      spare_bits = 53 - 24 + iand(-power(x), 3)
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
      if (power(x) > 4*(model(3) - 1) .and. power(x) <= 4*model(4)) return
      ! The machine trapped on overflow. Infinity lets the caller notice.
      truncated = merge(0.0_real64, x*huge(x), abs(x) < 1.0_real64)
   end function truncated

   elemental real(real64) function rounded(x)
      real(real64), intent(in) :: x

      rounded = x
      if (.not. abs(x) <= huge(x)) return
      rounded = truncated(transfer(transfer(x, 0_int64) + shiftl(1_int64, spare_bits(x) - 1), x))
   end function rounded

   ! An integer or a longer number, converted while the program runs.
   elemental real(real64) function narrowed(x)
      real(real64), intent(in) :: x
      narrowed = truncated(x)
   end function narrowed

   ! The smaller operand is aligned with the larger and keeps one guard digit beyond the sixth.
   elemental real(real64) function sum_of(a, b)
      real(real64), intent(in) :: a, b
      integer :: shift

      shift = power(a) - power(b)
      if (abs(shift) <= 4) then  ! the guard digit holds all that is shifted out
         sum_of = truncated(a + b)
      else if (shift > 0) then
         sum_of = truncated(a + chopped(b, spare_bits(a) - 4 + shift))
      else
         sum_of = truncated(b + chopped(a, spare_bits(b) - 4 - shift))
      end if
   end function sum_of

   elemental real(real64) function product_of(a, b)
      real(real64), intent(in) :: a, b
      product_of = truncated(a*b)
   end function product_of

   elemental real(real64) function quotient_of(a, b)
      real(real64), intent(in) :: a, b
      quotient_of = truncated(a/b)
   end function quotient_of

   ! The short logarithm of the System/360 library, with its constants. Write x = m 2**n, and take
   ! c = 1 or 1/2, whichever is nearer to m in ratio. With w = 2 (m - c)/(m + c),
   ! log(m/c) is close to w + a w**3/(b - w**2).
   elemental real(real64) function log_of(x)
      real(real64), intent(in) :: x
      real(real64), parameter :: last_digit = 16.0_real64**(-6)
      real(real64), parameter :: a = int(z"8D8BC7")*last_digit, b = 16*int(z"6A298C")*last_digit
      real(real64), parameter :: root_half = int(z"B504F3")*last_digit
      real(real64), parameter :: log_2 = int(z"B17219")*last_digit  ! one unit high, on purpose
      real(real64) :: m, c, w, square, cubic

      log_of = log(x)
      if (.not. abs(log_of) <= huge(x)) return
      m = fraction(x)
      c = merge(1.0_real64, 0.5_real64, m > root_half)
      w = quotient_of(sum_of(m, -c), sum_of(truncated(m/2), c/2))
      square = product_of(w, w)
      cubic = w*quotient_of(product_of(a, square), sum_of(b, -square))
      ! The last sums are in long precision, where w has a seventh digit F to offset truncation.
      if (m /= c) w = w + sign(15*spacing(w)*2.0_real64**(spare_bits(w) - 4), w)
      log_of = truncated((exponent(x) + exponent(c) - 1)*log_2 + (w + cubic))
   end function log_of

   ! A real power is exp(b log a), even if b is whole. The product is short, so the result can be
   ! low by some parts in a million. The library's exponential rounds, and is taken to be exact.
   elemental real(real64) function power_of(a, b)
      real(real64), intent(in) :: a, b

      if (a > 0.0_real64) then
         power_of = rounded(exp(product_of(b, log_of(a))))
      else
         power_of = rounded(a**b)  ! the library reported a negative base as an error
      end if
   end function power_of

end module number_format
