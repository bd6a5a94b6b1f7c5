! TUBECYB as a program. Like the listing, it shows the time and the outlet after each block, and
! says why the run ended.
program main
   use, intrinsic :: iso_fortran_env, only: real64
   use binding, only: run
   use command, only: request, read_command
   use console, only: refuse, require_size, require_finished, print_line, print_rows, print_array
   use inputs
   use values, only: warn_idle
   implicit none
   type(request) :: asked
   real(real64), allocatable :: air(:, :), soil(:, :, :, :), gaps(:, :, :)
   real(real64) :: rise
   integer :: monitor(2), status(2), every, kept, steps, rows, t, i, j
   logical :: stable

   call read_command("tubecyb", "double", asked)
   call read_inputs(asked%file%settings)
   if (.not. asked%prints_all) then
      call warn_idle(asked%file%settings, "frames", "only --all prints the soil")
   end if
   if (tnum > znum) call refuse("the duct is below the grid; keep tnum to znum or less")
   if (abs(tsoild - 32) < 1.0e-3_real64) then
      call refuse("the moisture formula divides by tsoild - 32; move tsoild off 32 F")
   end if
   every = (timex - 1)/frames + 1  ! blocks between one kept frame of the soil and the next
   kept = (timex - 1)/every + 2
   call require_size(real(timex)*timlop, &
                     real(xnum + 2)*(real(ynum + 3)*(znum + 2)*(kept + 2) + timex), &
                     "xnum, ynum, znum, timlop, timex or frames")

   allocate (air(0:xnum, timex), soil(xnum, 0:ynum, znum, kept), gaps(xnum, 2, 2*ynum + znum + 2))
   monitor = 0
   call run(reals(), xnum, ynum, znum, tnum, timlop, timex, every, kept, asked%use_tuned, &
            monitor, air, soil, steps, stable, rise, gaps, status)
   call require_finished(status)
   rows = (steps - 1)/timlop + 1
   kept = (rows - 1)/every + 2
   ! If the stop test passed within a block, the air is only in the last frame.
   if (mod(steps, timlop) /= 0) air(:, rows) = [tcuram, soil(:, 0, znum - tnum + 1, kept)]

   if (asked%prints_all) then
      call print_array("steps taken", [real(steps, real64)])
      call print_array("outlet by block, F", air(xnum, :rows))
      call print_array("air by block and x, F", [air(:, :rows)])
      call print_array("soil by frame, cell along the duct, y and depth, F", &
                       [(((soil(i, j, znum:1:-1, t), j=0, ynum), i=1, xnum), t=1, kept)])
   else
      call print_line("             hours        outlet (F)")
      call print_rows("(f18.8, f18.7)", 2, &
                      [(min(t*timlop, steps)*xincre/velcty, air(xnum, t), t=1, rows)])
      if (stable) call print_line("The stop test passed. That need not be a steady state.")
      if (.not. stable) call print_line("All the blocks were run.")
   end if
end program main
