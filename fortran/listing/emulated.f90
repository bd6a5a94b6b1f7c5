! A listing in the arithmetic of the VAX or the IBM, whose two formats come from ../arithmetic/.
module short_operations
   use, intrinsic :: iso_fortran_env, only: int16, int64, real64
   use number_format, only: rounded, sum_of, product_of, quotient_of, log_of, power_of
   use faults, only: fault, overflow, negative_base
   use support, only: loop_
   implicit none
   private
   integer, parameter :: wp = real64, bits = int64
   include "operations.inc"
end module short_operations

module long_operations
   use, intrinsic :: iso_fortran_env, only: int16, int64, real64, real128
   use long_format, only: rounded, sum_of, product_of, quotient_of, log_of, power_of
   use faults, only: fault, overflow, negative_base
   use support, only: loop_
   implicit none
   private
   integer, parameter :: wp = real128, bits = selected_int_kind(38)
   include "operations.inc"
end module long_operations

module machine
   use, intrinsic :: iso_fortran_env, only: int32, int64, real64, real128
   use number_format, only: short_model_ => model, narrowed
   use long_format, only: long_model_ => model
   use quadruple, only: chopped
   use short_operations
   use long_operations
   implicit none
   private
   public :: watched_, short_model_, long_model_, short_, shown_
   public :: rounded_, settled_, add_, subtract_, multiply_, divide_, power_, log_, again_

   ! Conversion to REAL or COMPLEX.
   interface short_
      module procedure from_integer, from_long, from_long_complex
   end interface short_

   ! An item of list-directed output, with the digits that the machine held and no more.
   interface shown_
      module procedure short_text, long_text, short_complex_text, long_complex_text
   end interface shown_

contains

   elemental real(real64) function from_integer(n)
      integer(int64), intent(in) :: n
      from_integer = narrowed(real(n, real64))
   end function from_integer

   ! The bits that a double cannot hold are dropped first, or the number would be rounded twice.
   elemental real(real64) function from_long(x)
      real(real128), intent(in) :: x
      from_long = narrowed(real(chopped(x, 113 - 53), real64))
   end function from_long

   elemental complex(real64) function from_long_complex(z)
      complex(real128), intent(in) :: z
      from_long_complex = cmplx(from_long(z%re), from_long(z%im), real64)
   end function from_long_complex

   elemental character(len=17) function short_text(x)
      real(real64), intent(in) :: x
      write (short_text, "(rc, g17.9)") x
   end function short_text

   elemental character(len=26) function long_text(x)
      real(real128), intent(in) :: x
      write (long_text, "(rc, g26.18)") x
   end function long_text

   elemental character(len=38) function short_complex_text(z)
      complex(real64), intent(in) :: z
      short_complex_text = " ("//short_text(z%re)//","//short_text(z%im)//")"
   end function short_complex_text

   elemental character(len=56) function long_complex_text(z)
      complex(real128), intent(in) :: z
      long_complex_text = " ("//long_text(z%re)//","//long_text(z%im)//")"
   end function long_complex_text

end module machine
