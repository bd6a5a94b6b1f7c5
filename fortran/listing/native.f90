! A listing in IEEE arithmetic, which needs no emulation. emulated.f90 is its twin.
module machine
   implicit none
   private
   public :: short_model_, long_model_

   ! The base, the digits, and the least and greatest exponents.
   integer, parameter :: short_model_(4) = [2, digits(1e0), minexponent(1e0), maxexponent(1e0)]
   integer, parameter :: long_model_(4) = [2, digits(1d0), minexponent(1d0), maxexponent(1d0)]
end module machine
