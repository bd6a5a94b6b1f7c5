! TWODIM (Sulaiman 1989): cold air in a square duct, under a cold ground surface.
! This module holds the inputs, the starting state and the air. The soil is in plain.f90.
!
! Written afresh, with the listing's arithmetic in the listing's order. Its defects are kept, and
! each is marked with its id in brackets. Units are ft, h, lb, Btu and F.
!
! temp(i, j, k) is the right half of the cross-section at station i = 1..xnum.
!   j = 2 is the plane of symmetry, j = 1 mirrors j = 3, and j = ynum+3 never changes.
!   k = 1 is the deep soil and never changes, k = znum+1 is the surface, k = znum+2 the atmosphere.
!   (j, k) = (2, tubeht) is the air in the duct, and the nodes that touch it are its wall.
module twodim
   use, intrinsic :: iso_fortran_env, only: real64
   use arithmetic
   implicit none
   private
   public :: twodim_inputs, above, below, gather, start, march_air

   ! The second index of the ice arrays: the listing's HICE1 and DELI1, and HICE2 and DELI2.
   integer, parameter :: above = 1, below = 2

   type :: twodim_inputs
      type(real_t) :: tsur, tatm, tsoild, cpair, dnair, aksoln, aksolf, cpsoln, cpsolf, dnsoil
      type(real_t) :: cpfuse, cpwatr, cpice, xincre, yincre, zincre, hsur, amoist, velcty, h, timstp
      type(real_t) :: tfoot
      integer :: xnum, ynum, znum, tnum
      logical :: corner_conducts
      ! Derived from the rest. `stations` is xnum, or a few more that repeat the last one.
      type(real_t) :: cpsolc, amasol, amasar
      integer :: tubeht, stations
   end type twodim_inputs

contains

   ! `reals` holds the real inputs in the order of their declaration. A timstp of 0 stands for the
   ! listing's own. The stations are padded to a multiple of `lanes`.
   pure type(twodim_inputs) function gather(reals, xnum, ynum, znum, tnum, corner_conducts, lanes) &
      result(p)
      real(real64), intent(in) :: reals(22)
      integer, intent(in) :: xnum, ynum, znum, tnum, lanes
      logical, intent(in) :: corner_conducts
      type(real_t) :: r(22)

      r = num(reals)
      p = twodim_inputs(r(1), r(2), r(3), r(4), r(5), r(6), r(7), r(8), r(9), r(10), r(11), &
                        r(12), r(13), r(14), r(15), r(16), r(17), r(18), r(19), r(20), r(21), &
                        r(22), xnum, ynum, znum, tnum, corner_conducts, &
                        num(0), num(0), num(0), 0, 0)
      p%stations = lanes*((p%xnum + lanes - 1)/lanes)
      p%tubeht = p%znum - p%tnum + 1
      p%cpsolc = p%cpsoln + p%amoist*p%cpwatr + p%amoist*p%cpfuse/2.0_wp
      p%amasar = 4.0_wp*p%dnair*p%xincre*p%yincre*p%zincre
      p%amasol = p%dnsoil*p%xincre*p%yincre*p%zincre
      ! [step-tied-to-transit] [stability-formula] Nothing checks this step.
      if (p%timstp == 0.0_wp) p%timstp = p%xincre/p%velcty
   end function gather

   ! A parabola from the deep soil up to tfoot at 1 ft, and a straight line from there to the
   ! surface. The listing has 32 F for tfoot, and so exactly 400 for the line's last term.
   ! [frozen-start-has-no-ice] However cold this soil is, the ice starts at 0.
   ! [first-step-idle] The air in the duct starts at the soil's temperature too.
   pure subroutine start(p, temp)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(out) :: temp(p%stations, p%ynum + 3, p%znum + 2)
      type(real_t) :: level
      integer :: k

      do k = 1, p%znum + 1
         level = num(k)  ! [profile-tied-to-grid] both curves are fitted to znum = 24
         if (k <= p%znum - 2) then
            temp(:, :, k) = p%tsoild - (p%tsoild - p%tfoot) &
                            *(0.001959_wp*(level*level) - 0.001558_wp*level - 0.000401_wp)
         else
            temp(:, :, k) = (p%tsur - p%tfoot)/2.0_wp*level - 11.5_wp*p%tsur + 12.5_wp*p%tfoot
         end if
      end do
      temp(:, :, p%znum + 2) = p%tatm
   end subroutine start

   ! The air at each station, from the inlet onward, along the wall in `temp`.
   pure subroutine march_air(p, temp)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(inout) :: temp(p%stations, p%ynum + 3, p%znum + 2)
      type(real_t) :: akmaj1, ah1, ah2, air, from_side
      integer :: i, wall, k

      akmaj1 = p%xincre/(p%amasar*p%cpair*p%velcty)
      ah1 = 2.0_wp*p%h*p%xincre*p%zincre
      ah2 = 2.0_wp*p%h*p%xincre*p%yincre
      k = p%tubeht
      air = p%tatm
      do i = 1, p%xnum
         wall = max(i - 1, 1)  ! [air-wall-offset]
         ! [air-ignores-corners] the whole perimeter is at the temperature of the face centres
         from_side = ah1*(temp(wall, 3, k) - air)
         ! [air-march-first-order] an Euler step
         air = akmaj1*(from_side + from_side + ah2*(temp(wall, 2, k - 1) - air) &
                       + ah2*(temp(wall, 2, k + 1) - air)) + air
         temp(i, 2, k) = air
      end do
      temp(p%xnum + 1:, 2, k) = air
   end subroutine march_air

end module twodim
