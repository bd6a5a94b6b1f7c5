! L D L^T factors of a symmetric positive definite band matrix whose width varies.
!
! Column j of a band holds the matrix from its diagonal down, and then zeros. With that padding the
! inner loops can work in whole groups of `lanes` rows, which the compiler turns into vector code.
module banded
   use, intrinsic :: iso_fortran_env, only: dp => real64
   implicit none
   private
   public :: band_matrix, lanes, set_band, factorise, solve

   integer, parameter :: lanes = 8

   type :: band_matrix
      integer :: n, width
      real(dp), allocatable :: values(:, :)
      ! From the diagonal, column j of L runs `below(j)` down, and row j `before(j)` to the left.
      integer, allocatable :: below(:), before(:)
   end type band_matrix

contains

   subroutine set_band(a, band, failure)
      type(band_matrix), intent(out) :: a
      real(dp), intent(in) :: band(0:, :)
      integer, intent(out) :: failure
      integer :: i, j

      a%n = size(band, 2)
      a%width = size(band, 1) - 1
      ! allow(multiple-allocations-with-stat)
      allocate (a%values(0:a%width + lanes - 1, a%n), a%below(a%n), a%before(a%n), stat=failure)
      if (failure /= 0) return
      a%values(:, :) = 0
      a%values(:a%width, :) = band
      a%below(:) = 0
      a%before(:) = 0
      do j = 1, a%n
         if (j > 1) a%below(j) = max(a%below(j - 1) - 1, 0)  ! the factors fill in
         do i = 1, min(a%width, a%n - j)
            if (band(i, j) /= 0) a%below(j) = max(a%below(j), i)
         end do
         do i = 1, a%below(j)
            a%before(j + i) = max(a%before(j + i), i)
         end do
      end do
   end subroutine set_band

   ! Factorise a + diag(extra), given that the columns before `first` are already done.
   ! `factor` must start as zeros. Its row 0 receives D and the rest L; `inverse` receives 1/D.
   pure subroutine factorise(a, extra, first, factor, inverse)
      type(band_matrix), intent(in) :: a
      real(dp), intent(in) :: extra(a%n)
      integer, intent(in) :: first
      real(dp), intent(inout) :: factor(0:a%width + lanes - 1, a%n), inverse(a%n)
      real(dp) :: weight(a%width), rows(lanes), pivot
      integer :: j, back, top

      pivot = 1
      do j = first, a%n
         do back = 1, a%before(j)
            weight(back) = factor(back, j - back)*factor(0, j - back)
         end do
         do top = 0, a%below(j), lanes
            rows = a%values(top:top + lanes - 1, j)
            !GCC$ unroll 1
            do back = a%before(j + top) - top, 1, -1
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
   pure subroutine solve(a, factor, inverse, x)
      type(band_matrix), intent(in) :: a
      real(dp), intent(in) :: factor(0:a%width + lanes - 1, a%n), inverse(a%n)
      real(dp), intent(inout) :: x(a%n + lanes)
      real(dp) :: sums(4), latest
      integer :: j, top

      if (a%width == 1) then
         call solve_tridiagonal(a%n, factor, inverse, x)
         return
      end if
      do j = 1, a%n
         latest = x(j)
         do top = 1, a%below(j), 4
            x(j + top:j + top + 3) = x(j + top:j + top + 3) - latest*factor(top:top + 3, j)
         end do
      end do
      do j = a%n, 1, -1
         sums = 0
         do top = 1, a%below(j), 4
            sums = sums + factor(top:top + 3, j)*x(j + top:j + top + 3)
         end do
         x(j) = x(j)*inverse(j) - ((sums(1) + sums(2)) + (sums(3) + sums(4)))
      end do
   end subroutine solve

   ! Each sweep is a recurrence, and waits on its own last result. Taking two rows at a time, with
   ! the second written in terms of the row before both, halves that wait.
   pure subroutine solve_tridiagonal(n, factor, inverse, x)
      integer, intent(in) :: n
      real(dp), intent(in) :: factor(0:lanes, n), inverse(n)
      real(dp), intent(inout) :: x(n + lanes)
      real(dp) :: latest, one, two
      integer :: j

      latest = x(1)
      do j = 2, n, 2  ! if this runs into the padding, factor(1, n) = 0 keeps it zero
         one = x(j)
         two = x(j + 1) - factor(1, j)*one
         x(j) = one - factor(1, j - 1)*latest
         latest = two + (factor(1, j)*factor(1, j - 1))*latest
         x(j + 1) = latest
      end do
      latest = 0
      do j = n, 2, -2
         one = x(j)*inverse(j)
         two = x(j - 1)*inverse(j - 1) - factor(1, j - 1)*one
         x(j) = one - factor(1, j)*latest
         latest = two + (factor(1, j - 1)*factor(1, j))*latest
         x(j - 1) = latest
      end do
      if (mod(n, 2) == 1) x(1) = x(1)*inverse(1) - factor(1, 1)*latest
   end subroutine solve_tridiagonal

end module banded
