! The linear algebra of Bowman's program. One soil step is A unew = B uold, and the program forms
! C = inverse(A) B once.
!
! Terms that are known to be zero are skipped. That changes no bit, since the others are still
! summed in the listing's order.
module matrices
   use arithmetic
   implicit none
   private
   public :: load, factorise, inverse_column, mult, solve

contains

   ! The five-point matrix of a slab whose nodes are numbered along its rows. Column 1 lies on the
   ! plane of symmetry.
   pure subroutine load(z, columns, own, neighbour)
      type(real_t), intent(out) :: z(:, :)
      integer, intent(in) :: columns
      type(real_t), intent(in) :: own, neighbour
      integer :: i, m

      m = size(z, 1)
      z = num(0)
      do i = 1, m
         z(i, i) = own
         if (i > columns) then
            z(i, i - columns) = neighbour
         else
            z(i, i) = z(i, i) + neighbour
         end if
         if (i <= m - columns) then
            z(i, i + columns) = neighbour
         else
            z(i, i) = z(i, i) + neighbour  ! [insulated-bottom]
         end if
         if (mod(i, columns) /= 0) then
            z(i, i + 1) = neighbour
         else
            z(i, i) = z(i, i) + neighbour  ! [insulated-far-boundary]
         end if
         if (mod(i, columns) /= 1) then
            z(i, i - 1) = neighbour
         else
            z(i, i + 1) = z(i, i + 1) + neighbour  ! the mirror image
         end if
      end do
   end subroutine load

   ! With inverse_column, this stands in for the IMSL routine LINV1F, which the thesis does not
   ! list. It overwrites a with its LU factors. The diagonal dominates, so no rows are swapped.
   pure subroutine factorise(a, band)
      type(real_t), intent(inout) :: a(:, :)
      integer, intent(in) :: band
      integer :: i, j, k, last

      do k = 1, size(a, 1)
         last = min(k + band, size(a, 1))
         do i = k + 1, last
            a(i, k) = a(i, k)/a(k, k)
            do j = k + 1, last
               a(i, j) = a(i, j) - a(i, k)*a(k, j)
            end do
         end do
      end do
   end subroutine factorise

   pure subroutine inverse_column(lu, band, column, x)
      type(real_t), intent(in) :: lu(:, :)
      integer, intent(in) :: band, column
      type(real_t), intent(out) :: x(:)
      integer :: i, j

      x = num(0)
      x(column) = num(1)
      do i = column + 1, size(x)
         do j = max(i - band, column), i - 1
            x(i) = x(i) - lu(i, j)*x(j)
         end do
      end do
      do i = size(x), 1, -1
         do j = i + 1, min(i + band, size(x))
            x(i) = x(i) - lu(i, j)*x(j)
         end do
         x(i) = x(i)/lu(i, i)
      end do
   end subroutine inverse_column

   ! product = left right
   pure subroutine mult(left, right, product)
      type(real_t), intent(in), contiguous :: left(:, :), right(:, :)
      type(real_t), intent(out), contiguous :: product(:, :)
      integer :: i, j, k

      product = num(0)
      do j = 1, size(right, 2)
         do k = 1, size(right, 1)
            if (right(k, j) == num(0)) cycle
            do i = 1, size(left, 1)
               product(i, j) = left(i, k)*right(k, j) + product(i, j)
            end do
         end do
      end do
   end subroutine mult

   ! One step of conduction in every slab.
   ! [pipe-node-after-solve] [surface-after-solve] It treats every node as free soil.
   pure subroutine solve(c, uold, unew)
      type(real_t), intent(in), contiguous :: c(:, :), uold(:, :)
      type(real_t), intent(out), contiguous :: unew(:, :)

      call mult(c, uold, unew)
   end subroutine solve

end module matrices
