! TUBECYB (Leary 1984): cold air in a duct one cell across, in a block of soil that freezes
! between 32 and 30 F.
!
! Written afresh, with the listing's arithmetic in the listing's order. Its defects are kept, and
! each is marked with its id in brackets. Units are ft, h, lb, Btu and F.
!
! tsoil(i, j, k) is laid out as in the listing: i = 1..xnum runs along the duct, j = 0..ynum away
! from it and k = 1..znum upward. The air is the row j = 0, k = tubeht. One more layer all round
! holds the boundary values. Faces are numbered as K1 to K6 are: i-1, i+1, k-1, k+1, j-1, j+1.
module tubecyb
   use, intrinsic :: iso_fortran_env, only: real64
   use arithmetic
   implicit none
   private
   public :: tubecyb_inputs, gather, lay_soil, fill_duct, advance, advance_row, fill_boundaries
   public :: looks_stable, moisture, soil_properties, position, conductances, cross_band, in_duct

   type :: tubecyb_inputs
      type(real_t) :: velcty, uair, tcuram, tavgam, tsoild, tdiffd, xincre, yincre, zincre
      type(real_t) :: ksoiln, ksoilf, imoist, fmoist, cpsoln, cpsolf, dnsoil
      type(real_t) :: cpwatr, cpice, cpfuse, cpair, kair, dnair
      integer :: xnum, ynum, znum, tnum
      ! Derived from the rest.
      type(real_t) :: cpsolc = 0, timstp = 0, massar = 0, massol = 0
      integer :: tubeht = 0
   end type tubecyb_inputs

   ! Where a cell lies, by the listing's numbers. Its choices 2 to 4 all have soil on every side.
   integer, parameter :: at_surface = 1, far_column = 2, far_layer = 3, diagonal = 4
   integer, parameter :: beside_duct = 5, below_duct = 6, above_duct = 7, in_duct = 8

contains

   ! `reals` holds the real inputs in the order of their declaration.
   pure type(tubecyb_inputs) function gather(reals, xnum, ynum, znum, tnum) result(p)
      real(real64), intent(in) :: reals(22)
      integer, intent(in) :: xnum, ynum, znum, tnum
      type(real_t) :: r(22)

      r = num(reals)
      p = tubecyb_inputs(r(1), r(2), r(3), r(4), r(5), r(6), r(7), r(8), r(9), r(10), r(11), &
                         r(12), r(13), r(14), r(15), r(16), r(17), r(18), r(19), r(20), r(21), &
                         r(22), xnum, ynum, znum, tnum)
      p%cpsolc = p%cpsoln + p%fmoist*p%cpwatr + p%fmoist*p%cpfuse/2.0_wp
      p%tubeht = p%znum - p%tnum + 1
      ! The air moves one cell a step. [soil-step-unchecked] The soil may need a shorter one.
      p%timstp = p%xincre/p%velcty
      p%massar = p%dnair*p%xincre*p%yincre*p%zincre
      p%massol = p%dnsoil*p%xincre*p%yincre*p%zincre
   end function gather

   ! A parabola from the deep soil to the air above. The outermost layers keep these values.
   pure subroutine lay_soil(p, tsoil)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(out) :: tsoil(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      integer :: k

      ! [surface-air-stays-mild] the top layer is tavgam, however cold tcuram is
      do k = 0, p%znum + 1
         tsoil(:, :, k) = p%tsoild - (p%tsoild - p%tavgam)*(num(k)/num(p%znum + 1))**2
      end do
   end subroutine lay_soil

   pure subroutine fill_duct(p, tsoil)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(inout) :: tsoil(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      integer :: i

      do i = 0, p%xnum + 1
         tsoil(i, 0, p%tubeht) = p%tcuram + (p%tavgam - p%tcuram)*(num(i)/num(p%xnum + 1))**2
      end do
   end subroutine fill_duct

   ! One explicit step. No cell reads `new`, so the loops may follow the order in memory.
   pure subroutine advance(p, old, new)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: old(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      type(real_t), intent(inout) :: new(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      integer :: j, k

      do k = 1, p%znum
         do j = 0, p%ynum
            call advance_row(p, j, k, old, new)
         end do
      end do
   end subroutine advance

   pure subroutine advance_row(p, j, k, old, new)
      type(tubecyb_inputs), intent(in) :: p
      integer, intent(in) :: j, k
      type(real_t), intent(in) :: old(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      type(real_t), intent(inout) :: new(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      type(real_t) :: t, cpsoil, ksoil, face(6), gain
      integer :: i, choice

      choice = position(p, j, k)
      do i = 1, p%xnum
         t = old(i, j, k)
         call soil_properties(p, t, cpsoil, ksoil)
         ! [one-sided-conductivity] the cell's own ksoil serves for all six faces
         call conductances(p, choice, ksoil, face)
         gain = face(1)*(old(i - 1, j, k) - t) + face(2)*(old(i + 1, j, k) - t) &
                + face(3)*(old(i, j, k - 1) - t) + face(4)*(old(i, j, k + 1) - t) &
                + face(5)*(old(i, j - 1, k) - t) + face(6)*(old(i, j + 1, k) - t)
         if (choice == in_duct) then
            ! [air-update-unstable] this parcel's gain goes to the parcel behind it
            new(i, j, k) = p%timstp/(p%cpair*p%massar)*gain + old(i - 1, j, k)
         else
            new(i, j, k) = p%timstp/(cpsoil*p%massol)*gain + t
         end if
         if (j /= 0 .or. k /= p%tubeht) new(i, j, k) = cross_band(p, t, new(i, j, k))
      end do
   end subroutine advance_row

   ! Water per dry mass. Cooling soil draws water in, up to fmoist at 32 F.
   pure type(real_t) function moisture(p, t)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: t

      moisture = p%fmoist
      if (t > 32.0_wp) then
         ! [moisture-square-misplaced] the whole ratio should be squared
         moisture = p%imoist &
                    + (p%fmoist - p%imoist)*(1.0_wp - (t - 32.0_wp)/(p%tsoild - 32.0_wp)**2)
      end if
   end function moisture

   ! Specific heat on the dry mass, Btu/(lb F), and conductivity, Btu/(h ft F).
   pure subroutine soil_properties(p, t, cpsoil, ksoil)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: t
      type(real_t), intent(out) :: cpsoil, ksoil

      ksoil = p%ksoiln
      if (t >= 32.0_wp) then
         cpsoil = p%cpsoln + moisture(p, t)*p%cpwatr
      else if (t <= 30.0_wp) then
         cpsoil = p%cpsolf + p%fmoist*p%cpice
         ksoil = p%ksoilf
      else
         cpsoil = p%cpsolc
      end if
   end subroutine soil_properties

   pure integer function position(p, j, k)
      type(tubecyb_inputs), intent(in) :: p
      integer, intent(in) :: j, k

      if (k == p%znum) then
         position = at_surface  ! [shallow-tube-unguarded] even the duct, or its roof
      else if (j >= 2) then
         position = far_column
      else if (abs(k - p%tubeht) >= 2) then
         position = far_layer
      else if (j == 1) then
         position = merge(beside_duct, diagonal, k == p%tubeht)
      else if (k /= p%tubeht) then
         position = merge(below_duct, above_duct, k < p%tubeht)
      else
         position = in_duct
      end if
   end function position

   ! The conductance of each face, Btu/(h F).
   pure subroutine conductances(p, choice, ksoil, face)
      type(tubecyb_inputs), intent(in) :: p
      integer, intent(in) :: choice
      type(real_t), intent(in) :: ksoil
      type(real_t), intent(out) :: face(6)

      face(1:2) = ksoil*p%zincre*p%yincre/p%xincre
      face(3:4) = ksoil*p%xincre*p%yincre/p%zincre
      face(5:6) = ksoil*p%zincre*p%xincre/p%yincre
      ! [film-reaches-cell-centre] no soil lies between the film and the cell's temperature
      select case (choice)
      case (at_surface, below_duct)
         face(4) = p%uair*p%xincre*p%yincre
      case (above_duct)
         face(3) = p%uair*p%xincre*p%yincre
      case (beside_duct)
         face(5) = p%uair*p%zincre*p%xincre
      case (in_duct)
         face(1:2) = p%kair*p%zincre*p%yincre/p%xincre
         face(3:4) = p%uair*p%xincre*p%yincre
         face(5:6) = p%uair*p%zincre*p%xincre
      case default
      end select
   end subroutine conductances

   ! The step from `old` to `new` assumed one heat capacity. If it passed 30 or 32 F, spend the
   ! rest of its heat at the capacity beyond (Table 3).
   ! [band-adjust-dry-capacity] cpsoln and cpsolf leave out the water, which the step included.
   pure type(real_t) function cross_band(p, old, new) result(t)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: old, new

      t = new
      if (old >= 32.0_wp) then
         if (new <= 30.0_wp) then
            t = freeze_jump(p, old, new)
         else if (new < 32.0_wp) then
            t = 32.0_wp - p%cpsoln/p%cpsolc*(32.0_wp - new)
         end if
      else if (old <= 30.0_wp) then
         if (new >= 32.0_wp) then
            t = thaw_jump(p, old, new)
         else if (new > 30.0_wp) then
            t = 30.0_wp + p%cpsolf/p%cpsolc*(new - 30.0_wp)
         end if
      else if (new >= 32.0_wp) then
         t = 32.0_wp + p%cpsolc/p%cpsoln*(new - 32.0_wp)
      else if (new <= 30.0_wp) then
         t = 30.0_wp - p%cpsolc/p%cpsolf*(30.0_wp - new)
      end if
   end function cross_band

   ! In a jump over the band, q is the step's heat, q1 the part that reaches the band and q2 the
   ! heat that the band holds, all in Btu/lb.
   pure type(real_t) function freeze_jump(p, old, new) result(t)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: old, new
      type(real_t) :: q, q1, q2

      q = p%cpsoln*(old - new)
      q1 = p%cpsoln*(old - 32.0_wp)
      q2 = p%cpsolc*2.0_wp
      if (q - q1 < q2) then
         t = 32.0_wp - (q - q1)/p%cpsolc
      else
         t = 30.0_wp - (q - q1 - q2)/p%cpsoln  ! [freeze-jump-thawed-capacity] not cpsolf
      end if
   end function freeze_jump

   pure type(real_t) function thaw_jump(p, old, new) result(t)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: old, new
      type(real_t) :: q, q1, q2

      q = p%cpsolf*(new - old)
      q1 = p%cpsolf*(30.0_wp - old)
      q2 = p%cpsolc*2.0_wp
      if (q - q1 < q2) then
         t = 30.0_wp + (q - q1/p%cpsolc)  ! [thaw-jump-precedence] q - q1 needs brackets
      else
         t = 32.0_wp + (q - q1 - q2)/p%cpsoln
      end if
   end function thaw_jump

   ! The stop test on the outlet. It waits xnum + 3 blocks, not steps, for the air to settle.
   pure logical function looks_stable(p, block_number, before, after)
      type(tubecyb_inputs), intent(in) :: p
      integer, intent(in) :: block_number
      type(real_t), intent(in) :: before, after

      ! [signed-stability-test] any fall passes
      looks_stable = block_number > p%xnum + 3 .and. after - before < p%tdiffd
   end function looks_stable

   ! The mirror plane through the duct, the insulated ends, and the inlet.
   pure subroutine fill_boundaries(p, tsoil)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(inout) :: tsoil(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      integer :: j, k

      do k = 1, p%znum
         do j = 0, p%ynum
            tsoil(0, j, k) = tsoil(1, j, k)
            tsoil(p%xnum + 1, j, k) = tsoil(p%xnum, j, k)
         end do
         tsoil(:, -1, k) = tsoil(:, 1, k)
      end do
      tsoil(0, 0, p%tubeht) = p%tcuram
   end subroutine fill_boundaries

end module tubecyb
