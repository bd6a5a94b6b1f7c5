! ONEDIM's main loop, as f2py wraps it. Every real crosses to Python as a double, which holds
! each of the working formats exactly.
module binding
   use, intrinsic :: iso_fortran_env, only: real64
   implicit none
   private
   public :: run

contains

   ! After each block of timlop steps, `states` receives the listing's temperature array and
   ! `ice` the ice thickness. For the energy ledger, `rises` and `edges` hold the air's rise
   ! along the tube and the last free soil nodes, as every step found them.
   subroutine run(velcty, h, tatm, cpair, dnair, tfar, amoist, dnsoil, aksoln, aksolf, &
                  cpsoln, cpsolf, cpwatr, cpice, cpfuse, radius, rincre, xincre, timstp, pi, &
                  xnum, rnum, timlop, timex, monitor, states, ice, rises, edges, status)
      !f2py threadsafe
      use arithmetic
      use onedim, only: onedim_inputs, start, advance
      use run_control, only: finished, diverged, interrupted, keep_going, runaway
      real(real64), intent(in) :: velcty, h, tatm, cpair, dnair  ! the air
      real(real64), intent(in) :: tfar, amoist, dnsoil, aksoln, aksolf  ! the soil
      real(real64), intent(in) :: cpsoln, cpsolf, cpwatr, cpice, cpfuse  ! its heat capacities
      real(real64), intent(in) :: radius, rincre, xincre, timstp, pi  ! the grid
      integer, intent(in) :: xnum, rnum, timlop, timex
      integer, intent(inout) :: monitor(2)
      real(real64), intent(out) :: states(timex, xnum + 1, rnum + 2), ice(timex, xnum)
      real(real64), intent(out) :: rises(timex*timlop), edges(timex*timlop, xnum)
      integer, intent(out) :: status(2)
      type(onedim_inputs) :: p
      type(real_t) :: r(2:rnum + 2), temp(xnum + 1, rnum + 2), rice(2:xnum + 1)
      integer :: step

      p = onedim_inputs(num(velcty), num(h), num(tatm), num(cpair), num(dnair), &
                        num(tfar), num(amoist), num(dnsoil), num(aksoln), num(aksolf), &
                        num(cpsoln), num(cpsolf), num(cpwatr), num(cpice), num(cpfuse), &
                        num(radius), num(rincre), num(xincre), num(timstp), num(pi), xnum, rnum)
      call start(p, r, temp, rice)
      status = [finished, 0]
      do step = 1, timex*timlop
         rises(step) = to_double(temp(xnum + 1, 1)) - to_double(temp(1, 1))
         edges(step, :) = to_double(temp(2:, rnum + 1))
         call advance(p, r, temp, rice)
         if (mod(step, timlop) == 0) then
            states(step/timlop, :, :) = to_double(temp)
            ice(step/timlop, :) = to_double(rice)
         end if
         if (any(runaway(to_double(temp)))) status = [diverged, step]
         if (.not. keep_going(monitor, step, timex*timlop)) status = [interrupted, step]
         if (status(1) /= finished) return
      end do
   end subroutine run

end module binding
