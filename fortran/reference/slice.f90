! One implicit stage for one slice of soil and the fluid that passes through it. SI, per metre.
!
!    rate V (H - H_known) = load - K u - film T + h wall (T_fluid - T)
!
! The enthalpy H and the temperature T are piecewise linear in the Kirchhoff potential u, so the
! equations are linear once it is known on which piece each node lies. The iteration finds that out.
! pyrepro/reference/implicit.py solves the same equations with SciPy.
module slice
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use banded, only: band_matrix, lanes, factorise, solve
   use run_control, only: finished, not_converged, interrupted
   implicit none
   private
   public :: network, linear_system, stage, exchange, list_positive, reserve, settle

   ! Newton's method is quick but can cycle. After this many tries the slow, sure method takes over.
   integer, parameter :: newton_tries = 40

   type :: network
      integer :: n
      type(band_matrix) :: conduction
      real(dp), allocatable :: volume(:), film(:), leak(:), wall(:)
      integer, allocatable :: on_wall(:), on_edge(:)
      ! On piece p, H = h0 + h1 u and T = t0 + t1 u, for H from bound(p) to bound(p + 1).
      real(dp), allocatable :: h0(:), h1(:), t0(:), t1(:), bound(:)
      real(dp) :: slack, perimeter
   end type network

   type :: stage
      real(dp) :: rate, h
      ! The fluid's mean gap to the wall, as a share of the gap at the slice's entrance.
      real(dp) :: mean_share
   end type stage

   ! The equations for one choice of pieces, factorised, and kept for as long as they serve.
   type :: linear_system
      real(dp) :: rate = -1, h = -1
      integer, allocatable :: piece(:)
      real(dp), allocatable :: factor(:, :), inverse(:), constant(:), h0(:), h1(:), low(:), high(:)
      ! What one kelvin of fluid temperature adds to u, and to the mean wall temperature.
      real(dp), allocatable :: response(:)
      real(dp) :: wall_response
   end type linear_system

   ! The mean wall temperature, and the heat flow out through the boundaries before their load.
   type :: exchange
      real(dp) :: wall, loss
   end type exchange

contains

   subroutine list_positive(values, places, failure)
      real(dp), intent(in) :: values(:)
      integer, allocatable, intent(out) :: places(:)
      integer, intent(out) :: failure
      integer :: i, found

      allocate (places(count(values > 0)), stat=failure)
      if (failure /= 0) return
      found = 0
      do i = 1, size(values)
         if (.not. values(i) > 0) cycle
         found = found + 1
         places(found) = i
      end do
   end subroutine list_positive

   subroutine reserve(net, system, failure)
      type(network), intent(in) :: net
      type(linear_system), intent(inout) :: system
      integer, intent(out) :: failure

      associate (n => net%n, width => net%conduction%width)
         ! allow(multiple-allocations-with-stat)
         allocate (system%piece(n), system%factor(0:width + lanes - 1, n), system%inverse(n), &
                   system%constant(n), system%h0(n), system%h1(n), system%low(n), system%high(n), &
                   system%response(n + lanes), stat=failure)
      end associate
      if (failure /= 0) return
      system%piece(:) = 0
      system%factor(:, :) = 0
      system%response(:) = 0
   end subroutine reserve

   ! Solve a stage. `enthalpy` and `piece` come in as the first guess. `systems(own)` belongs to
   ! this slice, and `systems(current)`, the last one used, is borrowed if it fits.
   subroutine settle(net, now, entering, known, load, systems, own, current, monitor, &
                     enthalpy, piece, u, trial, flows, code)
      type(network), intent(in) :: net
      type(stage), intent(in) :: now
      real(dp), intent(in) :: entering, known(net%n), load(net%n)
      type(linear_system), intent(inout) :: systems(:)
      integer, intent(in) :: own
      integer, intent(inout) :: current, piece(net%n)
      integer, intent(inout), volatile :: monitor(2)
      real(dp), intent(inout) :: enthalpy(net%n), u(net%n + lanes)
      real(dp), intent(out) :: trial(net%n)
      type(exchange), intent(out) :: flows
      integer, intent(out) :: code
      integer :: try, strays

      do try = 1, newton_tries + 10*net%n*size(net%h0)
         if (.not. fits(net, systems(current), now, piece)) then
            current = own
            if (.not. fits(net, systems(own), now, piece)) then
               call linearise(net, now, piece, systems(own))
            end if
         end if
         call solve_linear(net, now, systems(current), entering, known, load, u, trial, flows, &
                           strays)
         if (strays == 0) then
            enthalpy = trial
            code = finished
            return
         else if (try < newton_tries) then
            enthalpy = trial
            call find_pieces(net, enthalpy, piece)
         else
            call go_to_first_kink(net, trial, enthalpy, piece)
         end if
         code = interrupted
         if (monitor(2) /= 0) return
      end do
      code = not_converged
   end subroutine settle

   pure logical function fits(net, system, now, piece)
      type(network), intent(in) :: net
      type(linear_system), intent(in) :: system
      type(stage), intent(in) :: now
      integer, intent(in) :: piece(net%n)

      fits = system%rate == now%rate .and. system%h == now%h
      if (fits .and. size(net%h0) > 1) fits = count(system%piece /= piece) == 0
   end function fits

   pure subroutine linearise(net, now, piece, system)
      type(network), intent(in) :: net
      type(stage), intent(in) :: now
      integer, intent(in) :: piece(net%n)
      type(linear_system), intent(inout) :: system
      real(dp) :: extra(net%n), film
      integer :: first, i, p

      ! The factors stay as they are up to the first node whose equation has changed.
      first = 1
      if (system%rate == now%rate) then
         do first = 1, net%n
            if (system%piece(first) /= piece(first)) exit
         end do
         if (system%h /= now%h) first = min(first, net%on_wall(1))
      end if
      do i = first, net%n
         p = piece(i)
         film = net%film(i) + now%h*net%wall(i)
         extra(i) = now%rate*net%volume(i)*net%h1(p) + film*net%t1(p)
         system%constant(i) = -film*net%t0(p)
         system%piece(i) = p
         system%h0(i) = net%h0(p)
         system%h1(i) = net%h1(p)
         system%low(i) = net%bound(p) - net%slack
         system%high(i) = net%bound(p + 1) + net%slack
      end do
      system%rate = now%rate
      system%h = now%h
      call factorise(net%conduction, extra, first, system%factor, system%inverse)

      system%response(:net%n) = now%h*net%wall
      call solve(net%conduction, system%factor, system%inverse, system%response)
      system%wall_response = wall_mean(net, piece, system%response, 0.0_dp)
   end subroutine linearise

   ! `strays` counts the nodes that land outside the piece they were taken to be on.
   pure subroutine solve_linear(net, now, system, entering, known, load, u, trial, flows, strays)
      type(network), intent(in) :: net
      type(stage), intent(in) :: now
      type(linear_system), intent(in) :: system
      real(dp), intent(in) :: entering, known(net%n), load(net%n)
      real(dp), intent(inout) :: u(net%n + lanes)
      real(dp), intent(out) :: trial(net%n)
      type(exchange), intent(out) :: flows
      integer, intent(out) :: strays
      real(dp) :: fluid, wall
      integer :: i, j, p

      u(:net%n) = now%rate*net%volume*(known - system%h0) + system%constant + load
      call solve(net%conduction, system%factor, system%inverse, u)

      ! That was for fluid at 0. Its true mean is wall + mean_share (entering - wall).
      wall = wall_mean(net, system%piece, u, 1.0_dp)
      fluid = (now%mean_share*entering + (1 - now%mean_share)*wall) &
              /(1 - (1 - now%mean_share)*system%wall_response)
      flows%wall = wall + system%wall_response*fluid

      do i = 1, net%n
         u(i) = u(i) + system%response(i)*fluid
         trial(i) = system%h0(i) + system%h1(i)*u(i)
      end do
      strays = 0
      if (size(net%h0) > 1) strays = count(trial < system%low) + count(trial > system%high)

      flows%loss = 0
      do j = 1, size(net%on_edge)
         i = net%on_edge(j)
         p = system%piece(i)
         flows%loss = flows%loss + net%leak(i)*u(i) + net%film(i)*(net%t0(p) + net%t1(p)*u(i))
      end do
   end subroutine solve_linear

   ! The mean wall temperature if `offset` is 1, or its change for a change in u if it is 0.
   pure real(dp) function wall_mean(net, piece, u, offset)
      type(network), intent(in) :: net
      integer, intent(in) :: piece(net%n)
      real(dp), intent(in) :: u(net%n), offset
      integer :: i, j

      wall_mean = 0
      do j = 1, size(net%on_wall)
         i = net%on_wall(j)
         wall_mean = wall_mean + net%wall(i)*(offset*net%t0(piece(i)) + net%t1(piece(i))*u(i))
      end do
      wall_mean = wall_mean/net%perimeter
   end function wall_mean

   pure subroutine find_pieces(net, enthalpy, piece)
      type(network), intent(in) :: net
      real(dp), intent(in) :: enthalpy(net%n)
      integer, intent(inout) :: piece(net%n)
      integer :: i

      do i = 1, net%n
         do while (enthalpy(i) < net%bound(piece(i)) - net%slack .and. piece(i) > 1)
            piece(i) = piece(i) - 1
         end do
         do while (enthalpy(i) > net%bound(piece(i) + 1) + net%slack .and. piece(i) < size(net%h0))
            piece(i) = piece(i) + 1
         end do
      end do
   end subroutine find_pieces

   ! Katzenelson's method: move toward the trial only until some node meets the end of its piece.
   ! The residual shrinks along a straight line, so no choice of pieces can come up twice.
   pure subroutine go_to_first_kink(net, trial, enthalpy, piece)
      type(network), intent(in) :: net
      real(dp), intent(in) :: trial(net%n)
      real(dp), intent(inout) :: enthalpy(net%n)
      integer, intent(inout) :: piece(net%n)
      real(dp) :: kink, share, least
      integer :: i, first

      least = huge(least)
      first = 1
      do i = 1, net%n
         kink = min(max(trial(i), net%bound(piece(i))), net%bound(piece(i) + 1))
         if (abs(trial(i) - kink) <= net%slack/2) cycle
         share = 0
         if ((kink - enthalpy(i))*(trial(i) - kink) > 0) then
            share = (kink - enthalpy(i))/(trial(i) - enthalpy(i))
         end if
         if (share < least) first = i
         least = min(least, share)
      end do
      enthalpy = enthalpy + min(least, 1.0_dp)*(trial - enthalpy)
      piece(first) = piece(first) + merge(-1, 1, trial(first) < net%bound(piece(first)))
      piece(first) = min(max(piece(first), 1), size(net%h0))
   end subroutine go_to_first_kink

end module slice
