! TUBE as a program, which also reads Hopkins's job deck. Like Appendix C, it shows each case's
! division of the tube and of time, and then the water's temperatures in each cycle.
program main
   use, intrinsic :: iso_fortran_env, only: real64
   use binding, only: schedule, run
   use command, only: request, read_command
   use console, only: refuse, warn_at, fail, require_size, require_finished
   use console, only: print_line, print_rows, print_array, formatted, numeral
   use hopkins_job, only: job_case, split_job, check_unread
   use inputs
   use values, only: warn_idle
   implicit none
   type(request) :: asked
   type(job_case), allocatable :: cases(:)
   real(real64) :: on_step, mean_gap, left(2)  ! what a case leaves in storage for the next
   integer :: k

   call read_command("hopkins", "ibm", asked)
   call split_job(asked%file, cases)
   do k = 1, size(cases)
      call read_inputs(cases(k)%settings)
      call check_unread(unread, k == 1)
      if (k > 1) tfincy = left(1)
      call carry_over("tfin", tfin, left(2))
      call carry_over("ontime", ontime, on_step)
      call carry_over("da", da, mean_gap)
      if (size(cases) == 1 .and. asked%file%card == "") then
         call warn_idle(cases(k)%settings, "print_before", "before lists no earlier case")
      end if
      call run_case(is_last=k == size(cases))
   end do

contains

   ! A case that does not read an input finds it as the case before left it in storage.
   subroutine carry_over(name, input, stored)
      character(len=*), intent(in) :: name
      real(real64), intent(inout) :: input
      real(real64), intent(in) :: stored

      if (index(unread, name) == 0) return
      input = stored
      call warn_at(0, "case "//numeral(k)//" does not read "//name//", so it has the value " &
                   //"that the case before left in storage")
   end subroutine carry_over

   subroutine run_case(is_last)
      logical, intent(in) :: is_last
      real(real64), allocatable :: rows(:, :), clocks(:), waters(:, :), soils(:, :, :)
      real(real64) :: on_time, cycle_time, off_step, deltaz, integrals(3), cycles, loops
      integer :: counts(5), monitor(2), status(2)
      integer :: segments, travel, room, stride, frames, printed, stopped

      if (mod(mint, 2) /= 0) call refuse("mint must be even, since the tube has two legs")
      loops = gpm_volume*ggpm/(phi*ro*ro)*ontime/(2*depth)
      call require_size(real((loops + 1)*max(mint, 10)*div), 0.0, "ontime, ggpm or div")
      counts = [mode, n, mint, passes, merge(1, 0, as_run)]
      call schedule(reals(), counts, segments, travel, on_time, cycle_time, on_step, off_step, &
                    deltaz, mean_gap)
      if (travel == 0) call refuse("the water travels under 5 percent of the tube, which the " &
                                   //"listing rounds to nothing; raise ontime or ggpm")

      ! Leave room for twice the rows, against round-off in the clock, and for 600 states at most.
      cycles = max(1.0_real64, aint(hours/cycle_time))
      call require_size(real(cycles*(travel + div)), &
                        real(16*cycles + min(4*(cycles + 1), 600.0_real64)*segments*(n + 2)), &
                        "hours, div or n")
      room = 2*(int(cycles) + 1)*merge(2, 1, ratio >= 1)
      stride = (room - 1)/600 + 1
      frames = (room - 1)/stride + 1
      allocate (rows(4, room), clocks(frames), waters(segments, frames))
      allocate (soils(n + 1, segments, frames))
      monitor = 0
      call run(reals(), counts, tfincy, segments, n + 1, room, stride, frames, monitor, &
               rows, printed, clocks, waters, soils, integrals, left, stopped, status)
      call require_finished(status)
      if (stopped > 0) call fail("the heat rates did not converge at step "//numeral(stopped) &
                                 //" of case "//numeral(k)//"; shorten the steps with a larger div")
      if (printed == room) call fail("round-off stalled the clock; reduce hours")

      if (.not. (is_last .or. print_before)) return
      if (asked%prints_all) then
         call print_array("tin by row, F", rows(2, :printed))
         call print_array("tout_on by row, F", rows(3, :printed))
         call print_array("tout_cycle by row, F", rows(4, :printed))
         frames = (printed - 1)/stride + 1
         if (is_last) call print_array("water by state and x, F", [waters(:, :frames)])
         if (is_last) call print_array("soil by state, x and r, F", [soils(:, :, :frames)])
      else
         call print_line("Case "//numeral(k)//". The tube has "//numeral(segments) &
                         //" segments, and the water passes "//numeral(travel)//" in an on time.")
         call print_line("Adjusted on time (h):   "//formatted("(f12.5)", [on_time]))
         call print_line("Adjusted cycle time (h):"//formatted("(f12.5)", [cycle_time]))
         call print_line("           TIN (F)      TOUT, on (F)   TOUT, cycle (F)")
         call print_rows("(3f18.3)", 3, [rows(2:, :printed)])
      end if
   end subroutine run_case

end program main
