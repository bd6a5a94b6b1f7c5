! ONEDIM as a program. Like the listing, it shows the time and the outlet after each block.
program main
   use, intrinsic :: iso_fortran_env, only: real64
   use binding, only: run
   use command, only: request, read_command
   use console, only: require_size, require_finished, print_line, print_rows, print_array
   use inputs
   implicit none
   type(request) :: asked
   real(real64), allocatable :: temp(:, :, :), ice(:, :), rises(:), edges(:, :)
   integer :: monitor(2), status(2), t, i, j

   call read_command("onedim", "vax", asked)
   call read_inputs(asked%file%settings)
   call require_size(real(timex)*timlop, real(timex)*(xnum + 1)*(rnum + 3 + timlop), &
                     "xnum, rnum, timlop or timex")

   allocate (temp(timex, xnum + 1, rnum + 2), ice(timex, xnum))
   allocate (rises(timex*timlop), edges(timex*timlop, xnum))
   monitor = 0
   call run(reals(), xnum, rnum, timlop, timex, monitor, temp, ice, rises, edges, status)
   call require_finished(status)

   if (asked%prints_all) then
      call print_array("outlet by block, F", temp(:, xnum + 1, 1))
      call print_array("air by block and x, F", [(temp(t, :, 1), t=1, timex)])
      call print_array("soil by block, segment and r, F", &
                       [(((temp(t, i, j), j=2, rnum + 2), i=2, xnum + 1), t=1, timex)])
      call print_array("ice by block and segment, ft", [(ice(t, :), t=1, timex)])
   else
      call print_line("             hours        outlet (F)")
      call print_rows("(f18.8, f18.7)", 2, [(timstp*timlop*t, temp(t, xnum + 1, 1), t=1, timex)])
   end if
end program main
