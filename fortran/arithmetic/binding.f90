! One operation at a time, so that Python can test and demonstrate a number format.
module binding
   use, intrinsic :: iso_fortran_env, only: real64
   implicit none
   private
   public :: operate, library

contains

   ! Round a and b to the format, then apply the four operations.
   subroutine operate(a, b, stored, total, difference, times, quotient)
      use arithmetic
      real(real64), intent(in) :: a, b
      real(real64), intent(out) :: stored, total, difference, times, quotient

      stored = to_double(num(a))
      total = to_double(num(a) + num(b))
      difference = to_double(num(a) - num(b))
      times = to_double(num(a)*num(b))
      quotient = to_double(num(a)/num(b))
   end subroutine operate

   ! The machine's log(a) and a**b.
   subroutine library(a, b, logarithm, power)
      use arithmetic
      real(real64), intent(in) :: a, b
      real(real64), intent(out) :: logarithm, power

      logarithm = to_double(log(num(a)))
      power = to_double(num(a)**num(b))
   end subroutine library

end module binding
