! Bowman's coolant tube (1982): air in a buried tube, and conduction in slabs of soil across it.
!
! Written afresh, with the listing's arithmetic in the listing's order. Its defects are kept, and
! each is marked with its id in brackets. "Inferred" marks what the damaged scan does not show.
!
! u(node, slab) is 0 in undisturbed soil and 1 at the hottest air. Time is in half days.
module bowman
   use arithmetic
   use matrices, only: load, solve
   implicit none
   private
   public :: bowman_inputs, annual, start, load_both, running, advance

   ! In the order of VARIANTS and SURFACES in pyrepro/programs/bowman/inputs.py.
   integer, parameter :: constant = 0, sine = 1, annual = 2
   integer, parameter :: at_night = 1, always = 2

   type :: bowman_inputs
      type(real_t) :: sp, dim2, radius, deltt, deltx, pi
      integer :: variant, surface, kdeep, columns
   end type bowman_inputs

contains

   ! The listing's II.
   pure integer function pipe_node(p)
      type(bowman_inputs), intent(in) :: p

      pipe_node = p%columns*p%kdeep + 1
   end function pipe_node

   pure subroutine start(p, uair, u)
      type(bowman_inputs), intent(in) :: p
      type(real_t), intent(out) :: uair(:), u(:, :)

      uair = num(0)
      uair(1) = num(1)
      u = num(0)
      u(pipe_node(p), 1) = num(1)  ! [first-slab-preheated]
   end subroutine start

   ! [cn-missing-half] Each time level takes the whole of sp. [sp-dropped-digit]
   ! [stability-factor-too-lenient] Nothing keeps the diagonal of b from going negative.
   pure subroutine load_both(p, a, b)
      type(bowman_inputs), intent(in) :: p
      type(real_t), intent(out) :: a(:, :), b(:, :)

      call load(a, p%columns, 1.0_wp + 4.0_wp*p%sp, -p%sp)
      call load(b, p%columns, 1.0_wp - 4.0_wp*p%sp, p%sp)
   end subroutine load_both

   ! Whether the fan runs in the step that starts at `time`.
   pure logical function running(p, time)
      type(bowman_inputs), intent(in) :: p
      type(real_t), intent(in) :: time

      running = p%variant == annual .or. time < 1.0_wp
   end function running

   ! One step of any of the three main programs. That of the constant inlet is inferred.
   pure subroutine advance(p, c, nday, time, uair, uold, unew)
      type(bowman_inputs), intent(in) :: p
      type(real_t), intent(in) :: time
      type(real_t), intent(in), contiguous :: c(:, :), uold(:, :)
      integer, intent(in) :: nday
      type(real_t), intent(inout) :: uair(:)
      type(real_t), intent(out), contiguous :: unew(:, :)

      call solve(c, uold, unew)
      uair(1) = inlet(p, nday, time)  ! [inlet-lags-step] the time at which the step began
      if (p%variant == annual) then
         call temai2(p, flux(p, unew), unew, uair)
      else if (running(p, time)) then
         call temair(p, flux(p, unew), unew, uair)
      end if
      call bound(p, time, uair, unew)
   end subroutine advance

   pure type(real_t) function inlet(p, nday, time)
      type(bowman_inputs), intent(in) :: p
      integer, intent(in) :: nday
      type(real_t), intent(in) :: time

      ! [pi-3-14]
      select case (p%variant)
      case (constant)
         inlet = num(1)
      case (sine)
         inlet = 0.5_wp + 0.5_wp*sin(p%pi*time)
      case default
         inlet = 0.5_wp*sin(p%pi*num(nday)*2.0_wp/365.0_wp) + 0.5_wp*sin(p%pi*time)
      end select
   end function inlet

   ! du/dx at the wall, 1/ft, from a least-squares fit of u = a + b ln x to 13 nodes.
   ! c1 and the last line are inferred from equations 3-13 and 3-14.
   ! [fitted-flux-not-conserved] The soil gets what `bound` puts in, which is another amount.
   pure type(real_t) function flux(p, u)
      type(bowman_inputs), intent(in) :: p
      type(real_t), intent(in) :: u(:, :)
      ! Each node's rows below the pipe, columns beside it, and entry in ln_x. The pipe is last.
      integer, parameter :: down(13) = [-2, -2, -1, -1, -1, 0, 0, 1, 1, 1, 2, 2, 0]
      integer, parameter :: across(13) = [0, 1, 0, 1, 2, 1, 2, 0, 1, 2, 0, 1, 0]
      integer, parameter :: ring(13) = [2, 4, 1, 3, 4, 1, 2, 1, 3, 4, 2, 4, 5]
      type(real_t) :: ln_x(5), c1, c2, c3, c4, node
      integer :: k

      ln_x(1) = log(p%deltx)
      ln_x(2) = log(2.0_wp*p%deltx)
      ln_x(3) = log(sqrt(2.0_wp*p%deltx**2))
      ln_x(4) = log(sqrt(p%deltx**2 + (2.0_wp*p%deltx)**2))
      ln_x(5) = log(p%radius)
      c1 = 3.0_wp*ln_x(1) + 3.0_wp*ln_x(2) + 2.0_wp*ln_x(3) + 4.0_wp*ln_x(4) + ln_x(5)
      c2 = 3.0_wp*ln_x(1)**2 + 3.0_wp*ln_x(2)**2 + 2.0_wp*ln_x(3)**2 + 4.0_wp*ln_x(4)**2 &
           + ln_x(5)**2
      c3 = num(0)
      c4 = num(0)
      do k = 1, 13
         ! [flux-last-slab] always the last slab, so one value serves the whole tube
         node = u(pipe_node(p) + down(k)*p%columns + across(k), size(u, 2))
         c3 = c3 + node
         c4 = c4 + node*ln_x(ring(k))
      end do
      ! This one exponent is real in the listing, so the IBM took it through a logarithm.
      flux = (c4 - c1*c3/13.0_wp)/(c2 - c1**2.0_wp/13.0_wp)/p%radius
   end function flux

   pure subroutine temair(p, fluxx, u, uair)
      type(bowman_inputs), intent(in) :: p
      type(real_t), intent(in) :: fluxx, u(:, :)
      type(real_t), intent(inout) :: uair(:)
      integer :: i

      do i = 2, size(uair)  ! [nine-of-ten-slabs] the first slab takes nothing from the air
         ! [one-sided-clamp] air that is cooler than the soil jumps up to it
         uair(i) = max(uair(i - 1) + p%dim2*fluxx, u(pipe_node(p), i))
      end do
   end subroutine temair

   ! The annual variant's air, which may be warmed or cooled. The cooling line is inferred.
   pure subroutine temai2(p, fluxx, u, uair)
      type(bowman_inputs), intent(in) :: p
      type(real_t), intent(in) :: fluxx, u(:, :)
      type(real_t), intent(inout) :: uair(:)
      type(real_t) :: work
      integer :: i, ii

      ii = 10*p%columns + 1  ! [temai2-fixed-node] whatever kdeep is
      work = num(0)
      do i = 1, size(uair)
         work = work + u(ii, i)
      end do
      do i = 2, size(uair)  ! [temai2-stale-index] i - 1 is inferred in the warming branch
         ! [flux-sign-from-mean]
         if (work/num(size(uair)) > uair(1)) then
            uair(i) = min(uair(i - 1) + p%dim2*abs(fluxx), u(ii, i))
         else
            uair(i) = max(uair(i - 1) - p%dim2*abs(fluxx), u(ii, i))
         end if
      end do
   end subroutine temai2

   ! BOUND1, BOUND2 and BOUND3: overwrite the pipe nodes and the surface with air temperatures.
   ! [bound2-flux-argument] [biot-unused] The listing passes a flux and BIOT too, and reads neither.
   pure subroutine bound(p, time, uair, u)
      type(bowman_inputs), intent(in) :: p
      type(real_t), intent(in) :: time, uair(:)
      type(real_t), intent(inout) :: u(:, :)
      logical :: night

      night = time > 1.0_wp
      ! [pipe-held-at-switch-off] at time = 1 exactly, the fan is off but it is not yet night
      if (running(p, time) .or. (p%variant == sine .and. .not. night)) u(pipe_node(p), :) = uair
      ! [surface-only-at-night] [surface-on-one-slab] The value, and "every slab", are inferred.
      if (p%surface == always .or. (p%surface == at_night .and. night)) u(:p%columns, :) = uair(1)
   end subroutine bound

end module bowman
