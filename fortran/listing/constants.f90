! The PORT library's machine constants, which each site edited to suit its computer.

! The least and greatest numbers, the least and greatest relative spacings, and log10 of the base.
double precision function model_constant_(model, which)
   implicit none
   integer, intent(in) :: model(4), which
   double precision :: base, constants(5)

   base = model(1)
   constants = [base**(model(3) - 1), (base - base**(1 - model(2)))*base**(model(4) - 1), &
                base**(-model(2)), base**(1 - model(2)), log10(base)]
   model_constant_ = constants(which)
end function model_constant_

real function r1mach(which)
   use machine, only: short_model_
   implicit none
   integer, intent(in) :: which
   double precision, external :: model_constant_

   r1mach = real(model_constant_(short_model_, which))
end function r1mach

double precision function d1mach(which)
   use machine, only: long_model_
   implicit none
   integer, intent(in) :: which
   double precision, external :: model_constant_

   d1mach = model_constant_(long_model_, which)
end function d1mach

! The usual units, the size of a word, and the models of integers, reals and doubles.
integer function i1mach(which)
   use machine, only: short_model_, long_model_
   implicit none
   integer, intent(in) :: which
   integer, parameter :: constants(16) = [5, 6, 7, 6, 32, 4, 2, 31, 2147483647, &
                                          short_model_, long_model_(2:)]

   i1mach = constants(which)
end function i1mach
