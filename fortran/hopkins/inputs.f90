! Written by scripts/generate_fortran_inputs.py, from pyrepro/programs/hopkins/inputs.py.
! An input that may be left open is then 0, or -1 if it is a choice.
module inputs
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use namelists, only: setting
   use values, only: get, refuse_idle, refuse_unused
   implicit none
   private
   real(dp), public :: ontime, ratio, hours, tfin, cap, cop, porton, da, depth, ro, ggpm, cytime
   real(dp), public :: tfincy, tgrond, cond, alpha, cpf, rho, rrl, epsr, tolerance, least_test
   real(dp), public :: gpm_mass, gpm_volume, phi, twopi, pipe_k, pipe_wall
   integer, public :: div, mode, kprint, iplot, n, mint, passes
   logical, public :: as_run, print_before
   character(len=:), allocatable, public :: before, unread

   public :: read_inputs, reals

contains

   subroutine read_inputs(given)
      type(setting), intent(inout) :: given(:)

      call get(given, "ontime", ontime, 0.0833_dp, "0.0001 to 10000 h")
      call get(given, "ratio", ratio, 0.75_dp, "0.001 to 1")
      call get(given, "hours", hours, 12.0_dp, "0 to 1e+06 h")
      call get(given, "div", div, 1, "1 to 1000")
      call get(given, "mode", mode, 1, "1 to 2")
      call get(given, "tfin", tfin, 68.0_dp, "1 to 250 F")
      call get(given, "cap", cap, 19500.0_dp, "0 to 1e+07 Btu/h")
      call get(given, "cop", cop, 3.0_dp, "1 to 100")
      call get(given, "porton", porton, 0.25_dp, "0 to 0.95")
      call get(given, "da", da, 0.05_dp, "1e-06 to 100 ft")
      call get(given, "depth", depth, 250.0_dp, "1 to 10000 ft")
      call get(given, "ro", ro, 0.06417_dp, "0.002 to 5 ft")
      call get(given, "ggpm", ggpm, 4.0_dp, "0.01 to 1000 gallon/min")
      call get(given, "cytime", cytime, 0.1111_dp, "0 to 1e+07 h")
      call get(given, "kprint", kprint, 0, "0 to 1")
      call get(given, "iplot", iplot, 0, "0 to 1")
      call get(given, "as_run", as_run, .false.)
      call get(given, "before", before, "[]")
      call get(given, "print_before", print_before, .false.)
      call get(given, "unread", unread, "[]")
      call get(given, "tfincy", tfincy, 0.0_dp, "-1e+06 to 1e+06 F")
      call get(given, "tgrond", tgrond, 62.5_dp, "1 to 200 F")
      call get(given, "cond", cond, 0.82_dp, "0.01 to 20 Btu/(h ft F)")
      call get(given, "alpha", alpha, 0.029_dp, "0.0001 to 1 ft2/h")
      call get(given, "cpf", cpf, 1.0_dp, "0.1 to 5 Btu/(lb F)")
      call get(given, "rho", rho, 62.0_dp, "20 to 200 lb/ft3")
      call get(given, "n", n, 32, "2 to 2000")
      call get(given, "rrl", rrl, 30.0_dp, "0.1 to 1000 ft")
      call get(given, "epsr", epsr, 1.1_dp, "1 to 2")
      call get(given, "mint", mint, 10, "2 to 1000")
      call get(given, "tolerance", tolerance, 0.05_dp, "0 to 1")
      call get(given, "least_test", least_test, 0.1_dp, "0 to 1000 Btu/h")
      call get(given, "passes", passes, 20, "1 to 1000")
      call get(given, "gpm_mass", gpm_mass, 497.3_dp, "100 to 2000 lb/h")
      call get(given, "gpm_volume", gpm_volume, 9.6638_dp, "1 to 100 ft3/h")
      call get(given, "phi", phi, 3.14159_dp, "3 to 3.3")
      call get(given, "twopi", twopi, 6.28318_dp, "6 to 6.6")
      call get(given, "pipe_k", pipe_k, 0.226_dp, "0.01 to 300 Btu/(h ft F)")
      call get(given, "pipe_wall", pipe_wall, 0.015_dp, "1e-05 to 1 ft")
      call refuse_idle(given, "cytime")
      call refuse_idle(given, "kprint")
      call refuse_idle(given, "iplot")
      call refuse_idle(given, "pipe_k")
      call refuse_idle(given, "pipe_wall")
      call refuse_unused(given)
   end subroutine read_inputs

   ! The real inputs, in the order that binding.f90 takes.
   function reals()
      real(dp) :: reals(25)

      reals = [real(dp) :: ontime, ratio, hours, div, tfin, cap, cop, porton, da, depth, ro, &
               ggpm, tgrond, alpha, cond, cpf, rho, rrl, epsr, phi, twopi, gpm_mass, &
               gpm_volume, tolerance, least_test]
   end function reals

end module inputs
