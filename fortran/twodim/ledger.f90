! The one sum of the energy ledger that needs more states than a run hands back.
! It is in double whatever the build, and the listing has no part in it.
module ledger
   use, intrinsic :: iso_fortran_env, only: real64
   use arithmetic
   use twodim, only: twodim_inputs
   implicit none
   private
   public :: boundary_flow

contains

   ! Heat entering both halves of the soil across the surface, the bottom and the far side, Btu/h.
   pure real(real64) function boundary_flow(p, temp) result(flow)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(in) :: temp(p%stations, p%ynum + 3, p%znum + 2)
      real(real64) :: dy, dz, across(p%xnum)
      integer :: j, k

      dy = to_double(p%yincre)
      dz = to_double(p%zincre)
      across = 0.0_real64
      associate (n => p%xnum, top => p%znum + 1, edge => p%ynum + 2)
         do j = 2, edge
            across = across + merge(dy, 2*dy, j == 2) &
                     *(to_double(p%hsur)*(to_double(p%tatm) - to_double(temp(:n, j, top))) &
                       + conducted(p, temp(:n, j, 1), temp(:n, j, 2))/dz)
         end do
         do k = 2, top
            across = across + merge(dz, 2*dz, k == top)/dy &
                     *conducted(p, temp(:n, edge + 1, k), temp(:n, edge, k))
         end do
      end associate
      flow = to_double(p%xincre)*sum(across)
   end function boundary_flow

   ! Conductivity times the drop in temperature, Btu/(h ft).
   elemental real(real64) function conducted(p, outside, inside)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(in) :: outside, inside

      conducted = to_double(merge(p%aksoln, p%aksolf, outside + inside >= 64.0_wp)) &
                  *(to_double(outside) - to_double(inside))
   end function conducted

end module ledger
