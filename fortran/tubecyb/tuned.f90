! TUBECYB's step again, arranged for the vector unit. It gives the bits of tubecyb.f90.
!
! A horizontal layer is swept as one run of memory, as if it held only soil, with no branch.
! The few rows for which that is wrong are then redone by the plain routine. The sweep also
! writes to the end values i = 0 and xnum + 1, which fill_boundaries replaces. In soil, faces 2
! and 6 equal faces 1 and 5, which saves registers.
module tuned
   use arithmetic
   use tubecyb, only: tubecyb_inputs, advance_row, conductances, cross_band, position
   implicit none
   private
   public :: advance_tuned

contains

   pure subroutine advance_tuned(p, old, new)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: old(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      type(real_t), intent(inout) :: new(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      type(real_t) :: thawed(6), frozen(6)
      integer :: k, row, layer, first, last
      logical :: done

      row = p%xnum + 2
      layer = row*(p%ynum + 3)
      do k = 1, p%znum
         ! Column 2 never touches the duct, so it stands for the layer.
         call conductances(p, position(p, 2, k), p%ksoiln, thawed)
         call conductances(p, position(p, 2, k), p%ksoilf, frozen)
         first = k*layer + row + 1
         last = (k + 1)*layer - row - 2
         done = .false.
         ! A layer's coldest cells are usually nearest the inlet; this saves a wasted sweep.
         if (old(1, 1, k) > 32.0_wp .and. old(1, 0, k) > 32.0_wp) then
            call sweep_thawed(p, thawed, row, layer, first, last, old, new, done)
         end if
         if (.not. done) call sweep_mixed(p, thawed, frozen, row, layer, first, last, old, new)
      end do

      do k = max(p%tubeht - 1, 1), min(p%tubeht + 1, p%znum)
         call advance_row(p, 0, k, old, new)
      end do
      call advance_row(p, 1, p%tubeht, old, new)
   end subroutine advance_tuned

   ! The usual layer. `done` says that it was above 32 F throughout, before and after.
   pure subroutine sweep_thawed(p, face, row, layer, first, last, old, new, done)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: face(6)
      integer, intent(in) :: row, layer, first, last
      type(real_t), intent(in) :: old(0:last + layer)
      type(real_t), intent(inout) :: new(0:last)
      logical, intent(out) :: done
      type(real_t) :: t, gain, coldest
      integer :: n

      coldest = huge(coldest)
      do n = first, last
         t = old(n)
         gain = face(1)*(old(n - 1) - t) + face(1)*(old(n + 1) - t) &
                + face(3)*(old(n - layer) - t) + face(4)*(old(n + layer) - t) &
                + face(5)*(old(n - row) - t) + face(5)*(old(n + row) - t)
         new(n) = p%timstp/((p%cpsoln + drawn_in(p, t)*p%cpwatr)*p%massol)*gain + t
         coldest = min(coldest, min(t, new(n)))
      end do
      done = coldest > 32.0_wp
   end subroutine sweep_thawed

   ! Any layer: every property is computed, and the right one picked.
   pure subroutine sweep_mixed(p, thawed, frozen, row, layer, first, last, old, new)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: thawed(6), frozen(6)
      integer, intent(in) :: row, layer, first, last
      type(real_t), intent(in) :: old(0:last + layer)
      type(real_t), intent(inout) :: new(0:last)
      type(real_t) :: t, gain, cpsoil, cp_frozen, cp_band, wettest, face(6), warm(6), cold(6)
      type(real_t) :: margin, least_margin
      integer :: n

      ! Local copies, which the compiler may read whichever way a merge falls.
      warm = thawed
      cold = frozen
      cp_frozen = p%cpsolf + p%fmoist*p%cpice
      cp_band = p%cpsolc
      wettest = p%fmoist
      least_margin = huge(margin)
      do n = first, last
         t = old(n)
         cpsoil = drawn_in(p, t)
         cpsoil = p%cpsoln + merge(cpsoil, wettest, t > 32.0_wp)*p%cpwatr
         cpsoil = merge(cpsoil, merge(cp_frozen, cp_band, t <= 30.0_wp), t >= 32.0_wp)
         face = merge(cold, warm, t <= 30.0_wp)
         gain = face(1)*(old(n - 1) - t) + face(1)*(old(n + 1) - t) &
                + face(3)*(old(n - layer) - t) + face(4)*(old(n + layer) - t) &
                + face(5)*(old(n - row) - t) + face(5)*(old(n + row) - t)
         new(n) = p%timstp/(cpsoil*p%massol)*gain + t
         ! Positive only if the cell stays on its side of both 30 and 32 F.
         margin = min((t - 30.0_wp)*(new(n) - 30.0_wp), (t - 32.0_wp)*(new(n) - 32.0_wp))
         least_margin = min(least_margin, margin)
      end do
      if (least_margin > 0.0_wp) return
      do n = first, last
         new(n) = cross_band(p, old(n), new(n))
      end do
   end subroutine sweep_mixed

   ! The moisture of soil above 32 F, without the test.
   pure type(real_t) function drawn_in(p, t)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: t

      drawn_in = p%imoist + (p%fmoist - p%imoist)*(1.0_wp - (t - 32.0_wp)/(p%tsoild - 32.0_wp)**2)
   end function drawn_in

end module tuned
