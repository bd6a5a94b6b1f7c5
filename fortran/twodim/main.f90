! TWODIM as a program. Like the listing, it shows the time and the outlet after each block, and
! says why the run ended.
program main
   use, intrinsic :: iso_fortran_env, only: real64
   use binding, only: run
   use command, only: request, read_command
   use console, only: refuse, fail, require_size, require_finished
   use console, only: print_line, print_rows, print_array
   use inputs
   use twodim, only: above, below
   implicit none
   character(len=*), parameter :: endings(0:2) = [character(len=54) :: &
                                  "All the blocks were run.", &
                                  "The stop test passed. That need not be a steady state.", &
                                  "The ice passed 1.5 zincre, where TWODIM gives up."]
   type(request) :: asked
   real(real64), allocatable :: air(:, :), ice(:, :, :), section(:, :, :), soil(:, :, :)
   integer, allocatable :: steps(:)
   real(real64) :: sums(2), step
   integer :: monitor(2), status(2), ending, rows, t, i, k

   call read_command("twodim", "vax", asked)
   call read_inputs(asked%file%settings)
   if (znum - tnum < 3) call refuse("the duct does not fit; make znum at least tnum + 3")
   call require_size(real(timex)*timlop, &
                     real(ynum + 3)*(znum + 2)*(3*xnum + timex) + 3.0*xnum*timex, &
                     "xnum, ynum, znum, timlop or timex")

   allocate (steps(timex), air(xnum, timex), ice(xnum, 2, timex))
   allocate (section(ynum + 2, znum + 1, timex), soil(xnum, ynum + 2, znum + 1))
   monitor = 0
   ! The energy ledger is not printed, so its stride is as long as can be.
   call run(reals(), xnum, ynum, znum, tnum, corner_conducts, tdiffs, timlop, timex, &
            asked%use_tuned, huge(1), monitor, steps, air, ice, section, soil, sums, ending, status)
   call require_finished(status)
   rows = count(steps > 0)
   if (rows == 0) call fail("in the first block the ice passed 1.5 zincre, where TWODIM gives up")

   if (asked%prints_all) then
      call print_array("steps by block", real(steps(:rows), real64))
      call print_array("outlet by block, F", air(xnum, :rows))
      call print_array("air by block and x, F", [(tatm, air(:, t), t=1, rows)])
      call print_array("ice_above by block and segment, ft", [ice(:, above, :rows)])
      call print_array("ice_below by block and segment, ft", [ice(:, below, :rows)])
      call print_array("soil at the end, by segment, depth and y, F", &
                       [((soil(i, :, k), k=znum + 1, 1, -1), i=1, xnum)])
   else
      step = merge(timstp, xincre/velcty, timstp > 0)
      call print_line("             hours        outlet (F)")
      call print_rows("(f18.8, f18.7)", 2, [(step*steps(t), air(xnum, t), t=1, rows)])
      call print_line(trim(endings(ending)))
   end if
end program main
