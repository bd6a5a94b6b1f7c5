! Written by scripts/generate_fortran_inputs.py, from pyrepro/programs/bowman/inputs.py.
! An input that may be left open is then 0, or -1 if it is a choice.
module inputs
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use namelists, only: setting
   use values, only: get, get_choice, refuse_idle, refuse_unused
   implicit none
   private
   real(dp), public :: sp, dim2, radius, deltt, biot, deltx, pi, deltz, mdot, cpa, t_air, t_soil
   integer, public :: variant, surface, kdeep, ndays, n, m, columns, nprint

   public :: read_inputs

contains

   subroutine read_inputs(given)
      type(setting), intent(inout) :: given(:)

      call get_choice(given, "variant", variant, 0, "constant, sine, annual")
      call get_choice(given, "surface", surface, -1, "none, night, always")
      call get(given, "sp", sp, 0.14288_dp, "0.0001 to 10")
      call get(given, "dim2", dim2, 0.1574_dp, "1e-05 to 100")
      call get(given, "radius", radius, 0.5_dp, "0.01 to 5 ft")
      call get(given, "kdeep", kdeep, 10, "2 to 800")
      call get(given, "ndays", ndays, 30, "1 to 1e+06")
      call get(given, "deltt", deltt, 0.16667_dp, "0.001 to 1")
      call get(given, "biot", biot, 1.0_dp, "0.001 to 1e+06")
      call get(given, "n", n, 10, "2 to 200")
      call get(given, "m", m, 0, "15 to 2500")
      call get(given, "columns", columns, 5, "3 to 100")
      call get(given, "deltx", deltx, 1.0_dp, "0.05 to 10 ft")
      call get(given, "nprint", nprint, 5, "1 to 1e+06")
      call get(given, "pi", pi, 3.14_dp, "3 to 3.3")
      call get(given, "deltz", deltz, 10.0_dp, "0.1 to 1000 ft")
      call get(given, "mdot", mdot, 831.0_dp, "1 to 1e+06 lb/h")
      call get(given, "cpa", cpa, 0.2402_dp, "0.01 to 5 Btu/(lb F)")
      call get(given, "t_air", t_air, 90.0_dp, "-150 to 200 F")
      call get(given, "t_soil", t_soil, 70.0_dp, "-150 to 200 F")
      call refuse_idle(given, "biot")
      call refuse_idle(given, "deltz")
      call refuse_idle(given, "mdot")
      call refuse_idle(given, "cpa")
      call refuse_idle(given, "t_air")
      call refuse_idle(given, "t_soil")
      call refuse_unused(given)
   end subroutine read_inputs

end module inputs
