! Bowman's program on its own. Like his sample output, it shows the air along the tube and the soil
! at both ends of it, as the fan stops on every nprint-th day. 0 is the soil and 1 the hot inlet.
program main
   use, intrinsic :: iso_fortran_env, only: real64
   use binding, only: steps_until, run
   use bowman, only: annual
   use command, only: request, read_command
   use console, only: refuse, require_size, require_finished
   use console, only: print_line, print_rows, print_array, formatted, numeral
   use inputs
   use values, only: warn_idle
   implicit none
   type(request) :: asked
   real(real64), allocatable :: air(:, :), soil(:, :, :), rested(:, :, :)
   real(real64), allocatable :: inlets(:, :), outlets(:, :), gaps(:, :, :)
   integer :: monitor(2), status(2), pages, steps, page, day, i

   call read_command("bowman", "ibm", asked)
   call read_inputs(asked%file%settings)
   if (variant == 0) call warn_idle(asked%file%settings, "pi", "the inlet is constant")
   if (surface < 0) surface = variant  ! none, night and always, for the three variants in turn
   if (m == 0) m = 20*columns
   if (mod(m, columns) /= 0) call refuse("m is not whole rows; make it a multiple of columns")
   if (m/columns < kdeep + 3) call refuse("kdeep is too deep; m must hold kdeep + 3 rows")
   if (variant == annual .and. m/columns < 11) call refuse("the annual variant needs 11 rows in m")
   pages = (ndays - 1)/nprint + 1
   call steps_until(2.0_real64, deltt, steps)
   call require_size(real(ndays)*steps, 2.0*m*n*pages + real(ndays)*(n + steps*(columns + 2)), &
                     "m, n or ndays")

   allocate (air(ndays, n), soil(m, n, pages), rested(m, n, pages))
   allocate (inlets(ndays, steps), outlets(ndays, steps), gaps(ndays, steps, columns))
   monitor = 0
   call run(sp, dim2, radius, deltt, deltx, pi, variant, surface, kdeep, columns, m, n, ndays, &
            nprint, pages, steps, monitor, air, soil, rested, inlets, outlets, gaps, status)
   call require_finished(status)

   if (asked%prints_all) then
      call print_array("outlet by day", air(:, n))
      call print_array("air_by_day by day and x", [transpose(air)])
      call print_array("soil by printed day, slab, depth and across", [soil])
      call print_array("soil_rested at the end of the same days", [rested])
   else
      do page = 1, pages
         day = min(page*nprint, ndays)
         call print_line("Day "//numeral(day)//". The air in each slab, from the inlet:")
         call print_rows("(5f12.5)", 5, air(day, :))
         call print_line("The soil in the first slab and in the last, from the surface down:")
         do i = 1, m, columns
            call print_line(formatted("(*(f7.3))", soil(i:i + columns - 1, 1, page))//"   |" &
                            //formatted("(*(f7.3))", soil(i:i + columns - 1, n, page)))
         end do
      end do
   end if
end program main
