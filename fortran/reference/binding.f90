! The reference solver's time loop, as f2py wraps it. pyrepro/reference/march.py prepares the
! arguments and says what they mean.
module binding
   use, intrinsic :: iso_fortran_env, only: real64
   implicit none
   private
   public :: march

contains

   ! Each step is the two-stage, L-stable, second-order diagonally implicit Runge-Kutta method.
   ! The fluid carries heat only downstream, so the slices are solved one after another.
   subroutine march(n, rows, pieces, drives, steps, slices, reports, snapshots, band, volume, &
                    film, leak, wall, drive, curve, bound, slack, thaw, start, signals, dt, &
                    inlet, h, mean_share, closing, report, snapshot, monitor, &
                    fluid, walls, ice, heat, fields, totals, status)
      !f2py threadsafe
      use banded, only: lanes, set_band
      use run_control, only: finished, diverged, interrupted, keep_going
      use slice, only: network, linear_system, stage, exchange, list_positive, reserve, settle
      integer, intent(in) :: n, rows, pieces, drives, steps, slices, reports, snapshots
      real(real64), intent(in) :: band(rows, n), volume(n), film(n), leak(n), wall(n)
      real(real64), intent(in) :: drive(n, drives), curve(pieces, 4), bound(pieces + 1), slack, thaw
      real(real64), intent(in) :: start(n), signals(drives, 2, steps), dt(steps), inlet(2, steps)
      real(real64), intent(in) :: h(2, steps), mean_share(2, steps), closing(2, steps)
      integer, intent(in) :: report(steps), snapshot(steps)
      integer, intent(inout) :: monitor(2)
      real(real64), intent(out) :: fluid(slices + 1, reports), walls(slices, reports)
      real(real64), intent(out) :: ice(slices, reports), heat(reports)
      real(real64), intent(out) :: fields(n, slices, snapshots), totals(3)
      integer, intent(out) :: status(2)
      type(network) :: net
      type(linear_system), allocatable :: systems(:)
      type(stage) :: now
      type(exchange) :: flows
      real(real64), allocatable :: enthalpy(:, :), load(:, :), known(:), u(:), trial(:)
      integer, allocatable :: piece(:, :)
      real(real64) :: gamma, weight(2), passing(2), supplied(2), total_drive(drives), gap, given
      integer :: step, s, k, i, current, failure

      gamma = 1 - sqrt(0.5_real64)
      weight = [1 - gamma, gamma]
      status = [diverged, 0]
      ! allow(multiple-allocations-with-stat)
      allocate (systems(merge(slices, 1, pieces > 1)), &
                enthalpy(n, slices), piece(n, slices), load(n, 2), known(n), trial(n), &
                u(n + lanes), stat=failure)
      if (failure == 0) call set_band(net%conduction, band, failure)
      if (failure /= 0) return
      net%n = n
      net%volume = volume
      net%film = film
      net%leak = leak
      net%wall = wall
      net%h0 = curve(:, 1)
      net%h1 = curve(:, 2)
      net%t0 = curve(:, 3)
      net%t1 = curve(:, 4)
      net%bound = bound
      net%slack = slack
      net%perimeter = sum(wall)
      call list_positive(wall, net%on_wall, failure)
      if (failure == 0) call list_positive(film + leak, net%on_edge, failure)
      do s = 1, size(systems)
         if (failure == 0) call reserve(net, systems(s), failure)
      end do
      if (failure /= 0) return

      do i = 1, n
         enthalpy(i, :) = start(i)
         piece(i, :) = 1 + count(bound(2:pieces) <= start(i))
      end do
      do i = 1, drives
         total_drive(i) = sum(drive(:, i))
      end do
      u(:) = 0
      load(:, :) = 0
      totals = 0
      current = 1

      do step = 1, steps
         status(2) = step
         do k = 1, 2
            do i = 1, size(net%on_edge)
               load(net%on_edge(i), k) = sum(drive(net%on_edge(i), :)*signals(:, k, step))
            end do
            supplied(k) = sum(total_drive*signals(:, k, step))
         end do
         passing = inlet(:, step)
         given = 0
         do s = 1, slices
            known(:) = enthalpy(:, s)
            do k = 1, 2
               if (k == 2) known(:) = known + (1 - gamma)/gamma*(enthalpy(:, s) - known)
               now = stage(1/(gamma*dt(step)), h(k, step), mean_share(k, step))
               call settle(net, now, passing(k), known, load(:, k), systems, &
                           min(s, size(systems)), current, monitor, enthalpy(:, s), piece(:, s), &
                           u, trial, flows, status(1))
               if (status(1) /= finished) return
               gap = passing(k) - flows%wall
               passing(k) = passing(k) - closing(k, step)*gap
               given = given + weight(k)*dt(step)*now%h*net%perimeter*now%mean_share*gap
               totals(2) = totals(2) + weight(k)*dt(step)*(supplied(k) - flows%loss)
            end do
            if (report(step) == 0) cycle
            fluid(s + 1, report(step)) = passing(2)
            walls(s, report(step)) = flows%wall
            ice(s, report(step)) = 0
            if (thaw == 0) cycle
            ice(s, report(step)) = sum(volume*min(max(-enthalpy(:, s), 0.0_real64), thaw))/thaw
         end do
         totals(1) = totals(1) + given
         totals(3) = totals(3) + abs(given)
         if (report(step) > 0) then
            fluid(1, report(step)) = inlet(2, step)
            heat(report(step)) = totals(1)
         end if
         if (snapshot(step) > 0) fields(:, :, snapshot(step)) = enthalpy
         if (.not. abs(given) <= huge(given)) status(1) = diverged
         if (.not. keep_going(monitor, step, steps)) status(1) = interrupted
         if (status(1) /= finished) return
      end do
   end subroutine march

end module binding
