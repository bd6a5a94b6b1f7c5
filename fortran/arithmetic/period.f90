! The authors' arithmetic as a derived type, so that one program body serves every machine.
!
! The build supplies number_format from vax.f90 or ibm.f90. A literal such as 0.3_wp is rounded
! to the format when it meets a real_t. Two literals that meet each other are combined in double,
! so a program wraps one of them in num().
module arithmetic
   use, intrinsic :: iso_fortran_env, only: real64
   use number_format, only: format_name, rounded, sum_of, product_of, quotient_of, log_of, power_of
   implicit none
   private
   public :: wp, format_name, real_t, num, to_double, assignment(=)
   public :: abs, max, min, sqrt, exp, log, sin, cos
   public :: operator(+), operator(-), operator(*), operator(/), operator(**)
   public :: operator(<), operator(<=), operator(>), operator(>=), operator(==), operator(/=)

   integer, parameter :: wp = real64

   type :: real_t
      real(real64) :: value
   end type real_t

   interface num
      module procedure from_double, from_integer
   end interface num
   interface assignment(=)
      module procedure assign_literal
   end interface assignment(=)
   interface operator(+)
      module procedure add, add_literal, literal_add
   end interface operator(+)
   interface operator(-)
      module procedure subtract, subtract_literal, literal_subtract, negate
   end interface operator(-)
   interface operator(*)
      module procedure multiply, multiply_literal, literal_multiply
   end interface operator(*)
   interface operator(/)
      module procedure divide, divide_literal, literal_divide
   end interface operator(/)
   interface operator(**)
      module procedure power, power_literal, power_integer
   end interface operator(**)
   interface operator(<)
      module procedure less, less_literal
   end interface operator(<)
   interface operator(<=)
      module procedure at_most, at_most_literal
   end interface operator(<=)
   interface operator(>)
      module procedure greater, greater_literal
   end interface operator(>)
   interface operator(>=)
      module procedure at_least, at_least_literal
   end interface operator(>=)
   interface operator(==)
      module procedure equal, equal_literal
   end interface operator(==)
   interface operator(/=)
      module procedure unequal, unequal_literal
   end interface operator(/=)
   interface abs
      module procedure period_abs
   end interface abs
   interface max
      module procedure period_max
   end interface max
   interface min
      module procedure period_min
   end interface min
   interface sqrt
      module procedure period_sqrt
   end interface sqrt
   interface exp
      module procedure period_exp
   end interface exp
   interface log
      module procedure period_log
   end interface log
   interface sin
      module procedure period_sin
   end interface sin
   interface cos
      module procedure period_cos
   end interface cos

contains

   elemental type(real_t) function from_double(x)
      real(real64), intent(in) :: x
      from_double%value = rounded(x)
   end function from_double

   elemental type(real_t) function from_integer(n)
      integer, intent(in) :: n
      from_integer = num(real(n, real64))
   end function from_integer

   elemental real(real64) function to_double(a)
      type(real_t), intent(in) :: a
      to_double = a%value
   end function to_double

   elemental subroutine assign_literal(a, x)
      type(real_t), intent(out) :: a
      real(real64), intent(in) :: x
      a%value = rounded(x)
   end subroutine assign_literal

   ! The four operations.

   elemental type(real_t) function add(a, b)
      type(real_t), intent(in) :: a, b
      add%value = sum_of(a%value, b%value)
   end function add

   elemental type(real_t) function subtract(a, b)
      type(real_t), intent(in) :: a, b
      subtract%value = sum_of(a%value, -b%value)
   end function subtract

   elemental type(real_t) function multiply(a, b)
      type(real_t), intent(in) :: a, b
      multiply%value = product_of(a%value, b%value)
   end function multiply

   elemental type(real_t) function divide(a, b)
      type(real_t), intent(in) :: a, b
      divide%value = quotient_of(a%value, b%value)
   end function divide

   elemental type(real_t) function negate(a)
      type(real_t), intent(in) :: a
      negate%value = -a%value
   end function negate

   ! Comparisons and the other operations that never round.

   elemental logical function less(a, b)
      type(real_t), intent(in) :: a, b
      less = a%value < b%value
   end function less

   elemental logical function at_most(a, b)
      type(real_t), intent(in) :: a, b
      at_most = a%value <= b%value
   end function at_most

   elemental logical function greater(a, b)
      type(real_t), intent(in) :: a, b
      greater = a%value > b%value
   end function greater

   elemental logical function at_least(a, b)
      type(real_t), intent(in) :: a, b
      at_least = a%value >= b%value
   end function at_least

   elemental logical function equal(a, b)
      type(real_t), intent(in) :: a, b
      equal = a%value == b%value
   end function equal

   elemental logical function unequal(a, b)
      type(real_t), intent(in) :: a, b
      unequal = a%value /= b%value
   end function unequal

   elemental type(real_t) function period_abs(a)
      type(real_t), intent(in) :: a
      period_abs%value = abs(a%value)
   end function period_abs

   elemental type(real_t) function period_max(a, b)
      type(real_t), intent(in) :: a, b
      period_max%value = max(a%value, b%value)
   end function period_max

   elemental type(real_t) function period_min(a, b)
      type(real_t), intent(in) :: a, b
      period_min%value = min(a%value, b%value)
   end function period_min

   ! Library functions. Each machine has its own logarithm and power; the others are modelled as
   ! the true value, rounded to the format.

   elemental type(real_t) function period_sqrt(a)
      type(real_t), intent(in) :: a
      period_sqrt = num(sqrt(a%value))
   end function period_sqrt

   elemental type(real_t) function period_exp(a)
      type(real_t), intent(in) :: a
      period_exp = num(exp(a%value))
   end function period_exp

   elemental type(real_t) function period_log(a)
      type(real_t), intent(in) :: a
      period_log%value = log_of(a%value)
   end function period_log

   elemental type(real_t) function period_sin(a)
      type(real_t), intent(in) :: a
      period_sin = num(sin(a%value))
   end function period_sin

   elemental type(real_t) function period_cos(a)
      type(real_t), intent(in) :: a
      period_cos = num(cos(a%value))
   end function period_cos

   elemental type(real_t) function power(a, b)
      type(real_t), intent(in) :: a, b
      power%value = power_of(a%value, b%value)
   end function power

   ! A whole power is made by repeated squaring.
   elemental type(real_t) function power_integer(a, n)
      type(real_t), intent(in) :: a
      integer, intent(in) :: n
      type(real_t) :: square
      integer :: bit

      square = a
      power_integer = merge(a, num(1), btest(n, 0))
      do bit = 1, bit_size(n) - 1 - leadz(abs(n))
         square = square*square
         if (btest(abs(n), bit)) power_integer = power_integer*square
      end do
      if (n < 0) power_integer = num(1)/power_integer
   end function power_integer

   ! The same operations with a literal on one side.

   elemental type(real_t) function add_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      add_literal = a + num(x)
   end function add_literal

   elemental type(real_t) function literal_add(x, a)
      real(real64), intent(in) :: x
      type(real_t), intent(in) :: a
      literal_add = num(x) + a
   end function literal_add

   elemental type(real_t) function subtract_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      subtract_literal = a - num(x)
   end function subtract_literal

   elemental type(real_t) function literal_subtract(x, a)
      real(real64), intent(in) :: x
      type(real_t), intent(in) :: a
      literal_subtract = num(x) - a
   end function literal_subtract

   elemental type(real_t) function multiply_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      multiply_literal = a*num(x)
   end function multiply_literal

   elemental type(real_t) function literal_multiply(x, a)
      real(real64), intent(in) :: x
      type(real_t), intent(in) :: a
      literal_multiply = num(x)*a
   end function literal_multiply

   elemental type(real_t) function divide_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      divide_literal = a/num(x)
   end function divide_literal

   elemental type(real_t) function literal_divide(x, a)
      real(real64), intent(in) :: x
      type(real_t), intent(in) :: a
      literal_divide = num(x)/a
   end function literal_divide

   elemental type(real_t) function power_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      power_literal = a**num(x)
   end function power_literal

   elemental logical function less_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      less_literal = a < num(x)
   end function less_literal

   elemental logical function at_most_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      at_most_literal = a <= num(x)
   end function at_most_literal

   elemental logical function greater_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      greater_literal = a > num(x)
   end function greater_literal

   elemental logical function at_least_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      at_least_literal = a >= num(x)
   end function at_least_literal

   elemental logical function equal_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      equal_literal = a == num(x)
   end function equal_literal

   elemental logical function unequal_literal(a, x)
      type(real_t), intent(in) :: a
      real(real64), intent(in) :: x
      unequal_literal = a /= num(x)
   end function unequal_literal

end module arithmetic
