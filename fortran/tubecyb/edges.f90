! What the energy ledger needs from every step. It is no part of the original.
module edges
   use, intrinsic :: iso_fortran_env, only: real64
   use arithmetic
   use tubecyb, only: tubecyb_inputs
   implicit none
   private
   public :: add_edge_gaps

contains

   ! Add each fixed boundary value minus the cell inside it to gaps(i, state, face). The faces are
   ! the bottom and the top by j, then the side by k. State 2 is for a frozen cell.
   pure subroutine add_edge_gaps(p, tsoil, gaps)
      type(tubecyb_inputs), intent(in) :: p
      type(real_t), intent(in) :: tsoil(0:p%xnum + 1, -1:p%ynum + 1, 0:p%znum + 1)
      real(real64), intent(inout) :: gaps(p%xnum, 2, 0:2*p%ynum + p%znum + 1)
      integer :: j, k

      do j = 0, p%ynum
         call add_row(p%xnum, tsoil(1, j, 0), tsoil(1, j, 1), gaps(1, 1, j))
         call add_row(p%xnum, tsoil(1, j, p%znum + 1), tsoil(1, j, p%znum), &
                      gaps(1, 1, p%ynum + 1 + j))
      end do
      do k = 1, p%znum
         call add_row(p%xnum, tsoil(1, p%ynum + 1, k), tsoil(1, p%ynum, k), &
                      gaps(1, 1, 2*p%ynum + 1 + k))
      end do
   end subroutine add_edge_gaps

   pure subroutine add_row(xnum, outside, inside, gaps)
      integer, intent(in) :: xnum
      type(real_t), intent(in) :: outside, inside(xnum)
      real(real64), intent(inout) :: gaps(xnum, 2)
      real(real64) :: gap
      integer :: i

      do i = 1, xnum
         gap = real(outside, real64) - real(inside(i), real64)
         gaps(i, 1) = gaps(i, 1) + merge(0.0_real64, gap, inside(i) <= 30.0_wp)
         gaps(i, 2) = gaps(i, 2) + merge(gap, 0.0_real64, inside(i) <= 30.0_wp)
      end do
   end subroutine add_row

end module edges
