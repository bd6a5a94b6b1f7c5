! What a rewritten listing calls in place of each real or complex operation. emulated.f90 includes
! this twice, for REAL and for DOUBLE PRECISION, with the kind `wp` and the format chosen.
   public :: watched_, rounded_, settled_, again_
   public :: add_, subtract_, multiply_, divide_, power_, log_

   interface watched_
      module procedure watched
   end interface watched_
   interface rounded_
      module procedure rounded, complex_rounded
   end interface rounded_
   interface settled_
      module procedure settled, complex_settled
   end interface settled_
   interface add_
      module procedure sum_of, complex_add
   end interface add_
   interface subtract_
      module procedure subtract, complex_subtract
   end interface subtract_
   interface multiply_
      module procedure product_of, complex_multiply
   end interface multiply_
   interface divide_
      module procedure quotient_of, complex_divide
   end interface divide_
   interface power_
      module procedure real_power, whole_power, complex_power, complex_whole_power
   end interface power_
   interface log_
      module procedure log_of
   end interface log_
   interface again_
      module procedure again
   end interface again_

contains

   ! The 16 bits that begin x: its sign, its exponent and perhaps a few more.
   elemental integer(int16) function leading(x)
      real(wp), intent(in) :: x
      leading = int(shiftr(transfer(x, 0_bits), storage_size(x) - 16), int16)
   end function leading

   elemental logical function is_finite(x)
      real(wp), intent(in) :: x
      integer(int16), parameter :: ones = int(merge(32752, 32767, wp == real64), int16)
      is_finite = iand(leading(x), ones) /= ones  ! whether some bit of the exponent is 0
   end function is_finite

   ! A result that is about to be stored.
   real(wp) function watched(x)
      real(wp), intent(in) :: x

      watched = x
      if (.not. is_finite(x)) call fault(overflow)
   end function watched

   ! Round what READ or DATA has stored, unless it is text, which ends in blanks. The result is 0.
   impure elemental integer function settled(x)
      real(wp), intent(inout) :: x

      if (is_finite(x) .and. leading(x) /= transfer("  ", 0_int16)) x = rounded(x)
      settled = 0
   end function settled

   real(wp) function subtract(a, b)
      real(wp), intent(in) :: a, b
      subtract = sum_of(a, -b)
   end function subtract

   real(wp) function real_power(a, b)
      real(wp), intent(in) :: a, b

      if (a < 0.0_wp) call fault(negative_base)
      real_power = power_of(a, b)
   end function real_power

   ! By repeated squaring.
   real(wp) function whole_power(a, n) result(total)
      real(wp), intent(in) :: a
      integer(int64), intent(in) :: n
      real(wp) :: square
      integer :: bit

      square = a
      total = merge(a, 1.0_wp, btest(n, 0))
      do bit = 1, 63 - leadz(abs(n))
         square = product_of(square, square)
         if (btest(abs(n), bit)) total = product_of(total, square)
      end do
      if (n < 0) total = quotient_of(1.0_wp, total)
   end function whole_power

   ! The test of a DO loop whose variable is real. Every test but the first follows a step.
   logical function again(x, loop)
      real(wp), intent(inout) :: x
      type(loop_), intent(inout) :: loop

      if (loop%done > 0) x = sum_of(x, real(loop%step, wp))
      loop%done = loop%done + 1
      again = loop%done <= loop%trips
   end function again

   complex(wp) function complex_rounded(z)
      complex(wp), intent(in) :: z
      complex_rounded = cmplx(rounded(z%re), rounded(z%im), wp)
   end function complex_rounded

   impure elemental integer function complex_settled(z)
      complex(wp), intent(inout) :: z
      complex_settled = settled(z%re) + settled(z%im)
   end function complex_settled

   complex(wp) function complex_add(a, b)
      complex(wp), intent(in) :: a, b
      complex_add = cmplx(sum_of(a%re, b%re), sum_of(a%im, b%im), wp)
   end function complex_add

   complex(wp) function complex_subtract(a, b)
      complex(wp), intent(in) :: a, b
      complex_subtract = complex_add(a, -b)
   end function complex_subtract

   complex(wp) function complex_multiply(a, b)
      complex(wp), intent(in) :: a, b
      complex_multiply = cmplx(subtract(product_of(a%re, b%re), product_of(a%im, b%im)), &
                               sum_of(product_of(a%re, b%im), product_of(a%im, b%re)), wp)
   end function complex_multiply

   ! A library routine, and so modelled as the true value, rounded. A real divisor needed none.
   complex(wp) function complex_divide(a, b)
      complex(wp), intent(in) :: a, b

      if (b%im == 0.0_wp) then
         complex_divide = cmplx(quotient_of(a%re, b%re), quotient_of(a%im, b%re), wp)
      else
         complex_divide = complex_rounded(a/b)
      end if
   end function complex_divide

   complex(wp) function complex_power(a, b)
      complex(wp), intent(in) :: a, b
      complex_power = complex_rounded(a**b)
   end function complex_power

   complex(wp) function complex_whole_power(a, n)
      complex(wp), intent(in) :: a
      integer(int64), intent(in) :: n
      complex_whole_power = complex_rounded(a**n)
   end function complex_whole_power
