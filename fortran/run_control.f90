! How a kernel reports to its caller, since it may neither print nor stop.
!
! `status` is [code, step]. `monitor` is shared with the Python thread that waits for the kernel:
! the kernel writes its progress in thousandths to monitor(1), and Ctrl-C sets monitor(2).
module run_control
   use, intrinsic :: iso_fortran_env, only: real64
   implicit none
   private
   public :: finished, diverged, not_converged, interrupted, keep_going, runaway

   integer, parameter :: finished = 0, diverged = 1, not_converged = 2, interrupted = 3

contains

   ! Report that `done` of `total` steps are complete, and ask whether to continue.
   logical function keep_going(monitor, done, total)
      integer, intent(inout), volatile :: monitor(2)
      integer, intent(in) :: done, total

      monitor(1) = int(1000.0_real64*done/max(total, 1))
      keep_going = monitor(2) == 0
   end function keep_going

   ! True for NaN, or a temperature that only a diverging run can reach.
   elemental logical function runaway(temperature)
      real(real64), intent(in) :: temperature

      runaway = .not. abs(temperature) < 1.0e6_real64
   end function runaway

end module run_control
