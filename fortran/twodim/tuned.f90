! The step of plain.f90, rearranged for speed. Every result is the same to the last bit.
!
! A "row" is one node (j, k) at all stations. Four things save time:
!   1. Divisions are done once per step, and rows are swept with vector instructions.
!   2. A row is skipped if neither it nor a neighbour changed in the step before. The caller swaps
!      `temp` and `next`, so both then hold its value.
!   3. Far from the duct all stations are alike, so one is computed and copied.
!   4. Only thin ice is handled here. A station with thicker ice is done again by plain.f90.
module tuned
   use arithmetic
   use twodim, only: twodim_inputs, above, below
   use plain, only: update_node
   implicit none
   private
   public :: lanes, advance_tuned

   integer, parameter :: lanes = 8  ! the singles in an AVX2 register
   integer, parameter :: inward = 1, outward = 2, down = 3, up = 4

   ! What one kind of node multiplies by: its conductance to each neighbour, Btu/(h F), and the
   ! step over its heat capacity, above, below and at 32 F.
   type :: node_t
      type(real_t) :: thawed(4), frozen(4), warm, cold, freezing
   end type node_t

contains

   ! `due` is the last step at which a row must be computed, and `alike` says that it is the same
   ! at all stations. They start as 1 and true.
   pure subroutine advance_tuned(p, step, temp, next, hice, hnew, deli, too_thick, due, alike)
      type(twodim_inputs), intent(in) :: p
      integer, intent(in) :: step
      type(real_t), intent(inout) :: temp(p%stations, p%ynum + 3, p%znum + 2)
      type(real_t), intent(inout) :: next(p%stations, p%ynum + 3, p%znum + 2)
      type(real_t), intent(in) :: hice(p%stations, 2)
      type(real_t), intent(inout) :: hnew(p%stations, 2), deli(p%stations, 2)
      logical, intent(inout) :: too_thick, alike(p%ynum + 3, p%znum + 2)
      integer, intent(inout) :: due(p%ynum + 3, p%znum + 2)
      type(node_t) :: inner
      type(real_t) :: half
      integer :: i, j, k, mid

      mid = p%tubeht
      inner = interior_node(p)
      alike(2:3, mid - 1:mid + 1) = .false.
      due(2:4, mid - 2:mid + 2) = step
      call sweep(p, inner, 2, p%znum, step, temp, next, due, alike)
      call sweep(p, half_cell(inner, up, down, 2.0_wp*p%hsur*p%xincre*p%yincre), &
                 p%znum + 1, p%znum + 1, step, temp, next, due, alike)
      call advance_wall(p, inner, temp, next, hice, hnew, deli)

      half = 0.5_wp*p%zincre
      if (count(max(hice, hnew) >= half) == 0) return
      alike(2:4, mid - 2:mid + 2) = .false.
      due(2:5, mid - 3:mid + 3) = step + 1
      temp(:, 1, mid - 2:mid + 2) = temp(:, 3, mid - 2:mid + 2)
      do i = 1, p%stations
         if (all(max(hice(i, :), hnew(i, :)) < half)) cycle
         do j = 2, 4
            do k = mid - 2, mid + 2
               call update_node(p, i, j, k, temp, next(i, j, k), hice, hnew, deli, too_thick)
            end do
         end do
      end do
   end subroutine advance_tuned

   ! Conduction in the rows of the levels `first` to `last` that are due, apart from the wall.
   pure subroutine sweep(p, node, first, last, step, temp, next, due, alike)
      type(twodim_inputs), intent(in) :: p
      type(node_t), value :: node
      integer, intent(in) :: first, last, step
      type(real_t), intent(in) :: temp(p%stations, p%ynum + 3, p%znum + 2)
      type(real_t), intent(inout) :: next(p%stations, p%ynum + 3, p%znum + 2)
      integer, intent(inout) :: due(p%ynum + 3, p%znum + 2)
      logical, intent(inout) :: alike(p%ynum + 3, p%znum + 2)
      type(real_t) :: new
      integer :: i, j, k, changes

      do k = first, last
         do j = merge(4, 2, abs(k - p%tubeht) <= 1), p%ynum + 2
            if (due(j, k) < step) cycle
            if (all(alike(j - 1:j + 1, k)) .and. alike(j, k - 1) .and. alike(j, k + 1)) then
               new = stepped(node, temp(1, j, k), gain(p, node, temp, 1, j, k))
               next(:whole(p), j, k) = new
               if (new == temp(1, j, k)) cycle
            else
               changes = 0
               do i = 1, whole(p)
                  next(i, j, k) = stepped(node, temp(i, j, k), gain(p, node, temp, i, j, k))
                  changes = changes + merge(1, 0, next(i, j, k) /= temp(i, j, k))
               end do
               if (changes == 0) cycle
               if (alike(j, k)) alike(j, k) = all(next(:, j, k) == next(1, j, k))
            end if
            due(j - 1:j + 1, k) = step + 1
            due(j, k - 1:k + 1:2) = step + 1
         end do
      end do
   end subroutine sweep

   ! Choices 1, 3, 5, 12 and 16.
   pure subroutine advance_wall(p, inner, temp, next, hice, hnew, deli)
      type(twodim_inputs), intent(in) :: p
      type(node_t), intent(in) :: inner
      type(real_t), intent(in) :: temp(p%stations, p%ynum + 3, p%znum + 2), hice(p%stations, 2)
      type(real_t), intent(inout) :: next(p%stations, p%ynum + 3, p%znum + 2)
      type(real_t), intent(inout) :: hnew(p%stations, 2), deli(p%stations, 2)
      type(node_t) :: node
      type(real_t) :: ak5, ak6, akmaj2, ak00, latent, half, zero, melting, t, new, heat, ice, growth
      type(real_t) :: earlier
      integer :: i, k, side, to_air, away
      logical :: freezes

      zero = 0.0_wp
      melting = 32.0_wp
      half = 0.5_wp*p%zincre
      latent = p%dnsoil*p%cpfuse*p%amoist*p%xincre
      akmaj2 = p%timstp/(2.0_wp*latent*p%yincre)
      ak00 = p%amasol*p%cpsolc/p%timstp

      do side = above, below
         k = p%tubeht + merge(1, -1, side == above)
         to_air = merge(down, up, side == above)
         away = merge(up, down, side == above)
         ak5 = p%h*p%xincre*p%zincre
         ak6 = p%h*p%xincre*p%yincre

         node = half_cell(inner, to_air, away, 2.0_wp*ak6)
         do i = 1, whole(p)
            t = temp(i, 2, k)
            ice = hice(i, side)
            earlier = deli(i, side)
            new = stepped(node, t, gain(p, node, temp, i, 2, k))
            freezes = merge(new, melting, ice <= half) < melting
            growth = akmaj2*(ak00*(new - t))
            growth = merge(abs(growth), growth, ice == zero)
            ! Shrinking stops at no ice.
            ice = merge(max(ice + growth, merge(zero, ice, growth < zero)), ice, freezes)
            deli(i, side) = merge(growth, earlier, freezes)
            hnew(i, side) = ice
            next(i, 2, k) = merge(max(new, melting), new, ice < half)
         end do

         node = corner(p, inner, away)
         if (side == below .and. .not. p%corner_conducts) then
            node%thawed = zero
            node%frozen = zero
            ak5 = zero
            ak6 = zero
         end if
         do i = 1, whole(p)
            t = temp(i, 3, k)
            growth = deli(i, side)
            heat = gain(p, node, temp, i, 3, k) + ak5*(temp(i, 2, p%tubeht) - t) &
                   + ak6*(temp(i, 2, p%tubeht) - t) + latent*growth &
                   *(p%yincre + p%zincre + 4.0_wp*hice(i, side) + 2.0_wp*growth)/p%timstp
            next(i, 3, k) = max(stepped(node, t, heat), melting)
         end do
      end do

      k = p%tubeht
      node = half_cell(inner, inward, outward, 2.0_wp*p%h*p%xincre*p%zincre)
      do i = 1, whole(p)
         ice = hice(i, above) - hice(i, below)
         heat = gain(p, node, temp, i, 3, k) + latent*sqrt(p%zincre*p%zincre + ice*ice) &
                *(deli(i, above) + deli(i, below))/p%timstp
         next(i, 3, k) = max(stepped(node, temp(i, 3, k), heat), melting)
      end do
   end subroutine advance_wall

   ! The number of stations, written so that the compiler sees that no vector is left part full.
   pure integer function whole(p)
      type(twodim_inputs), intent(in) :: p

      whole = iand(p%stations, -lanes)
   end function whole

   ! Heat flowing into a node from its four neighbours, Btu/h.
   pure type(real_t) function gain(p, node, temp, i, j, k)
      type(twodim_inputs), intent(in) :: p
      type(node_t), intent(in) :: node
      type(real_t), intent(in) :: temp(p%stations, p%ynum + 3, p%znum + 2)
      integer, intent(in) :: i, j, k

      associate (t => temp(i, j, k), thawed => node%thawed, frozen => node%frozen)
         gain = flow(temp(i, merge(3, j - 1, j == 2), k), t, thawed(inward), frozen(inward)) &
                + flow(temp(i, j + 1, k), t, thawed(outward), frozen(outward)) &
                + flow(temp(i, j, k - 1), t, thawed(down), frozen(down)) &
                + flow(temp(i, j, k + 1), t, thawed(up), frozen(up))
      end associate
   end function gain

   ! Halving is exact, so a mean of at least 32 is a sum of at least 64.
   pure type(real_t) function flow(neighbour, t, thawed, frozen)
      type(real_t), value :: neighbour, t, thawed, frozen

      flow = merge(thawed, frozen, neighbour + t >= 64.0_wp)*(neighbour - t)
   end function flow

   pure type(real_t) function stepped(node, t, heat)
      type(node_t), value :: node
      type(real_t), value :: t, heat

      stepped = merge(node%warm, merge(node%cold, node%freezing, t < 32.0_wp), t > 32.0_wp)*heat + t
   end function stepped

   pure type(node_t) function interior_node(p) result(node)
      type(twodim_inputs), intent(in) :: p

      node%thawed(inward:outward) = p%aksoln*p%xincre*p%zincre/p%yincre
      node%frozen(inward:outward) = p%aksolf*p%xincre*p%zincre/p%yincre
      node%thawed(down:up) = p%aksoln*p%xincre*p%yincre/p%zincre
      node%frozen(down:up) = p%aksolf*p%xincre*p%yincre/p%zincre
      call set_capacity(p, p%timstp, p%amasol, node)
   end function interior_node

   pure type(node_t) function half_cell(inner, to_air, away, film) result(node)
      type(node_t), intent(in) :: inner
      integer, intent(in) :: to_air, away
      type(real_t), intent(in) :: film

      node = doubled(inner, away)
      node%thawed(to_air) = film
      node%frozen(to_air) = film
   end function half_cell

   pure type(node_t) function corner(p, inner, away) result(node)
      type(twodim_inputs), intent(in) :: p
      type(node_t), intent(in) :: inner
      integer, intent(in) :: away

      node = doubled(doubled(inner, away), outward)
      call set_capacity(p, 2.0_wp*p%timstp, 3.0_wp*p%amasol, node)
   end function corner

   pure type(node_t) function doubled(original, direction) result(node)
      type(node_t), intent(in) :: original
      integer, intent(in) :: direction

      node = original
      node%thawed(direction) = 2.0_wp*node%thawed(direction)
      node%frozen(direction) = 2.0_wp*node%frozen(direction)
   end function doubled

   pure subroutine set_capacity(p, step, mass, node)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(in) :: step, mass
      type(node_t), intent(inout) :: node

      node%warm = step/(mass*(p%cpsoln + p%amoist*p%cpwatr))
      node%cold = step/(mass*(p%cpsolf + p%amoist*p%cpice))
      node%freezing = step/(mass*p%cpsolc)
   end subroutine set_capacity

end module tuned
