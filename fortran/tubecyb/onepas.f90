! ONEPAS (Leary 1984, Appendix B): one pass through TUBECYB's branches for one cell.
! It shares them with tubecyb.f90. Only its step differs, and that holds its defects.
module onepas
   use arithmetic
   use tubecyb, only: tubecyb_inputs, conductances, in_duct, position, soil_properties
   implicit none
   private
   public :: step_one_cell

contains

   pure type(real_t) function step_one_cell(p, tsoil, i, j, k) result(stepped)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: tsoil(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      integer, intent(in) :: i, j, k
      type(real_t) :: t, cpsoil, ksoil, face(6), gain

      t = tsoil(i, j, k)
      call soil_properties(p, t, cpsoil, ksoil)
      call conductances(p, position(p, j, k), ksoil, face)
      ! [onepas-adds-neighbours] sums, where heat flows by differences
      gain = face(1)*(tsoil(i - 1, j, k) + t) + face(2)*(tsoil(i + 1, j, k) + t) &
             + face(3)*(tsoil(i, j, k - 1) + t) + face(4)*(tsoil(i, j, k + 1) + t) &
             + face(5)*(tsoil(i, j - 1, k) + t) + face(6)*(tsoil(i, j + 1, k) + t)
      ! [onepas-multiplies-by-mass] the brackets round the heat capacity are missing
      if (position(p, j, k) == in_duct) then
         stepped = p%timstp/p%cpair*p%massar*gain + tsoil(i - 1, j, k)
      else
         stepped = p%timstp/cpsoil*p%massol*gain + t
      end if
   end function step_one_cell

end module onepas
