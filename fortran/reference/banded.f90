! L D L^T factors of a symmetric positive definite band matrix.
!
! Column j of a band holds rows j to j + width of the matrix, followed by `lanes` - 1 zeros. With
! that padding every inner loop has one length, and the compiler turns it into vector code.
module banded
   use, intrinsic :: iso_fortran_env, only: dp => real64
   implicit none
   private
   public :: lanes, factorise, solve

   integer, parameter :: lanes = 8

contains

   ! Factorise band + diag(extra), given that the columns before `first` are already done.
   ! factor(0, :) receives D, the rest of `factor` L, and `inverse` 1/D.
   pure subroutine factorise(n, width, band, extra, first, factor, inverse)
      integer, intent(in) :: n, width, first
      real(dp), intent(in) :: band(0:width + lanes - 1, n), extra(n)
      real(dp), intent(inout) :: factor(0:width + lanes - 1, n), inverse(n)
      real(dp) :: weight(width), rows(lanes), pivot
      integer :: j, back, top

      pivot = 1
      do j = first, n
         do back = 1, min(width, j - 1)
            weight(back) = factor(back, j - back)*factor(0, j - back)
         end do
         do top = 0, width, lanes
            rows = band(top:top + lanes - 1, j)
            !GCC$ unroll 1
            do back = min(width - top, j - 1), 1, -1
               rows = rows - weight(back)*factor(top + back:top + back + lanes - 1, j - back)
            end do
            if (top == 0) then
               pivot = rows(1) + extra(j)
               inverse(j) = 1/pivot
            end if
            factor(top:top + lanes - 1, j) = rows*inverse(j)
         end do
         factor(0, j) = pivot
      end do
   end subroutine factorise

   ! Overwrite x(:n) with the solution. The rest of x is padding, and must be zero.
   pure subroutine solve(n, width, factor, inverse, x)
      integer, intent(in) :: n, width
      real(dp), intent(in) :: factor(0:width + lanes - 1, n), inverse(n)
      real(dp), intent(inout) :: x(n + width + lanes)
      real(dp) :: sums(4), latest
      integer :: j, top

      if (width == 1) then
         call solve_tridiagonal(n, factor, inverse, x)
         return
      end if
      do j = 1, n
         latest = x(j)
         do top = 1, width, 4
            x(j + top:j + top + 3) = x(j + top:j + top + 3) - latest*factor(top:top + 3, j)
         end do
      end do
      do j = n, 1, -1
         sums = 0
         do top = 1, width, 4
            sums = sums + factor(top:top + 3, j)*x(j + top:j + top + 3)
         end do
         x(j) = x(j)*inverse(j) - ((sums(1) + sums(2)) + (sums(3) + sums(4)))
      end do
   end subroutine solve

   pure subroutine solve_tridiagonal(n, factor, inverse, x)
      integer, intent(in) :: n
      real(dp), intent(in) :: factor(0:lanes, n), inverse(n)
      real(dp), intent(inout) :: x(n)
      real(dp) :: latest
      integer :: j

      latest = x(1)
      do j = 2, n
         latest = x(j) - factor(1, j - 1)*latest
         x(j) = latest
      end do
      latest = 0
      do j = n, 1, -1
         latest = x(j)*inverse(j) - factor(1, j)*latest
         x(j) = latest
      end do
   end subroutine solve_tridiagonal

end module banded
