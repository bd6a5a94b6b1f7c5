! TUBE (Hopkins 1983): one time step, in which each segment's heat rates are found by trial.
!
! A segment loses q1 to the soil and q2 to the segment that faces it, in Btu/h.
module hopkins_balance
   use arithmetic
   use hopkins_setup, only: tube_inputs, tube_plan, ring
   implicit none
   private
   public :: segment, time_step, advance

   type :: segment
      type(real_t) :: tf, tn  ! water entering and leaving
      type(real_t) :: tav  ! its mean, as the last step left it
      type(real_t) :: twall(2), oldtw(2)  ! the wall facing the soil, and facing the other leg
   end type segment

   type :: time_step
      logical :: flowing
      type(real_t) :: dtime, h
   end type time_step

   type :: heat_rates
      type(real_t) :: q, q1, q2
   end type heat_rates

   ! One row of the soil's tridiagonal matrix, after elimination.
   type :: matrix_row
      type(real_t) :: multiplier, diagonal, upper
   end type matrix_row

contains

   ! `guess` is the first segment's total heat rate: in from the last step of this kind, and out
   ! for the next. soil(i, k) is node i of segment k.
   pure subroutine advance(p, plan, rings, step, guess, tube, soil, converged)
      type(tube_inputs), intent(in) :: p
      type(tube_plan), intent(in) :: plan
      type(ring), intent(in) :: rings(:)
      type(time_step), intent(in) :: step
      type(real_t), intent(inout) :: guess, soil(:, :)
      type(segment), intent(inout) :: tube(:)
      logical, intent(out) :: converged
      type(matrix_row) :: matrix(p%n)
      type(heat_rates) :: rates
      type(segment) :: facing
      integer :: k

      converged = .true.
      call eliminate(p, rings, step%dtime, matrix)
      rates = heat_rates(guess, guess*(1.0_wp - p%porton), guess*p%porton)
      do k = 1, plan%nint
         ! [leg-exchange-unequal] The downcomer sees the riser's old wall, the riser the new one.
         facing = tube(plan%nint + 1 - k)
         call settle(p, plan, rings, matrix, step, facing, rates, tube(k), soil(:, k), converged)
         if (.not. converged) return
         if (k == 1) guess = rates%q
         ! [unset-reads] The listing also guesses for a segment after the last, and drops the guess.
         if (k == plan%nint) exit

         rates%q1 = rates%q1/10.0_wp
         rates%q2 = rates%q2/10.0_wp
         rates%q = merge(rates%q1 + rates%q2, total(p, rates), p%as_run)
         if (tube(k + 1)%tf <= soil(1, k + 1)) rates%q1 = 0.0_wp
         if (tube(k + 1)%tf <= tube(plan%nint - k)%twall(2)) rates%q2 = 0.0_wp
      end do
      do k = 1, plan%nint
         tube(k)%oldtw = tube(k)%twall
      end do
   end subroutine advance

   ! Move each rate half way to what its temperatures would conduct, until both nearly agree.
   pure subroutine settle(p, plan, rings, matrix, step, facing, rates, here, soil, converged)
      type(tube_inputs), intent(in) :: p
      type(tube_plan), intent(in) :: plan
      type(ring), intent(in) :: rings(:)
      type(matrix_row), intent(in) :: matrix(:)
      type(time_step), intent(in) :: step
      type(segment), intent(in) :: facing
      type(heat_rates), intent(inout) :: rates
      type(segment), intent(inout) :: here
      type(real_t), intent(inout) :: soil(:)
      logical, intent(out) :: converged
      type(real_t) :: trial(p%n + 1), tavg, drop, gap, qcond1, qcond2
      logical :: soil_agrees
      integer :: pass

      converged = .false.
      do pass = 1, p%passes
         trial = soil
         trial(1) = trial(1) + (rates%q1*p%alpha*step%dtime)/(plan%deltaz*p%cond*rings(1)%cv)
         call conduct(p, matrix, trial)
         call cool_water(p, plan, step, rates, here, tavg, drop)

         ! [wall-gap-added] Node 1 is the wall, yet a whole ring is put between the two.
         gap = midway(here%twall(1), here%oldtw(1)) - midway(trial(1), soil(1))
         qcond1 = p%cond*rings(2)%fa*plan%deltaz*(gap/rings(2)%dr)
         gap = midway(here%twall(2), here%oldtw(2)) - midway(facing%twall(2), facing%oldtw(2))
         qcond2 = 0.0_wp
         if (p%porton >= 0.0001_wp) then
            qcond2 = p%cond*(p%twopi*p%ro*p%porton)*plan%deltaz*(gap/plan%da)
         end if

         soil_agrees = agrees(p, rates%q1, qcond1)
         converged = soil_agrees .and. agrees(p, rates%q2, qcond2)
         if (converged) exit
         ! [off-step-stop] Half way is too far when the step is long.
         if (.not. soil_agrees) rates%q1 = rates%q1 + (qcond1 - rates%q1)/2.0_wp
         rates%q2 = rates%q2 + (qcond2 - rates%q2)/2.0_wp
         rates%q = total(p, rates)
         here%tn = here%tn + drop
      end do
      if (.not. converged) return
      rates%q = total(p, rates)
      here%tav = tavg  ! [rest-starts-from-mean]
      soil = trial
   end subroutine settle

   ! The water and the walls, given the rates. `drop` is what a rest took from the outlet.
   pure subroutine cool_water(p, plan, step, rates, here, tavg, drop)
      type(tube_inputs), intent(in) :: p
      type(tube_plan), intent(in) :: plan
      type(time_step), intent(in) :: step
      type(heat_rates), intent(in) :: rates
      type(segment), intent(inout) :: here
      type(real_t), intent(out) :: tavg, drop
      type(real_t) :: area

      ! [pipe-wall-neglected] Only the film lies between the water and the soil.
      if (step%flowing) then
         area = 2.0_wp*p%phi*p%ro*plan%deltaz
         here%tn = here%tf - rates%q/(plan%flrate*p%cpf)
         tavg = (here%tf + here%tn)/2.0_wp  ! [segment-overshoot]
         here%twall = tavg - rates%q1/(step%h*(area*(1.0_wp - p%porton)))
         if (p%porton >= 0.0001_wp) here%twall(2) = tavg - rates%q2/(step%h*(area*p%porton))
         drop = 0.0_wp
      else
         tavg = here%tav - (rates%q*step%dtime)/(p%rho*(p%phi*p%ro*p%ro*plan%deltaz)*p%cpf)
         here%twall = tavg
         drop = (here%tav - tavg)/2.0_wp  ! [off-cooling-halved]
         here%tn = here%tn - drop
      end if
   end subroutine cool_water

   ! The matrix of a fully implicit step. It is the same for every segment and every trial.
   pure subroutine eliminate(p, rings, dtime, matrix)
      type(tube_inputs), intent(in) :: p
      type(ring), intent(in) :: rings(:)
      type(real_t), intent(in) :: dtime
      type(matrix_row), intent(out) :: matrix(:)
      type(real_t) :: lower
      integer :: i

      do i = 1, p%n
         matrix(i)%upper = -(p%alpha*dtime*rings(i + 1)%fa/(rings(i)%cv*rings(i + 1)%dr))
      end do
      matrix(1)%multiplier = 0.0_wp
      matrix(1)%diagonal = 1.0_wp - matrix(1)%upper
      do i = 2, p%n
         lower = -(p%alpha*dtime*rings(i)%fa/(rings(i)%cv*rings(i)%dr))
         matrix(i)%multiplier = lower/matrix(i - 1)%diagonal
         matrix(i)%diagonal = 1.0_wp - lower - matrix(i)%upper &
                              - matrix(i)%multiplier*matrix(i - 1)%upper
      end do
   end subroutine eliminate

   ! Turn the right-hand side c into the new temperatures. [soil-round-off]
   pure subroutine conduct(p, matrix, c)
      type(tube_inputs), intent(in) :: p
      type(matrix_row), intent(in) :: matrix(:)
      type(real_t), intent(inout) :: c(:)
      integer :: i

      c(p%n) = c(p%n) - matrix(p%n)%upper*c(p%n + 1)
      do i = 2, p%n
         c(i) = c(i) - matrix(i)%multiplier*c(i - 1)
      end do
      c(p%n) = c(p%n)/matrix(p%n)%diagonal
      do i = p%n - 1, 1, -1
         c(i) = (c(i) - matrix(i)%upper*c(i + 1))/matrix(i)%diagonal
      end do
      if (c(p%n) < p%tgrond) c(p%n) = p%tgrond  ! [far-field-clamp]
   end subroutine conduct

   ! [heat-rate-weighted-twice] Each rate already belongs to its own share of the wall.
   pure type(real_t) function total(p, rates)
      type(tube_inputs), intent(in) :: p
      type(heat_rates), intent(in) :: rates
      total = (1.0_wp - p%porton)*rates%q1 + p%porton*rates%q2
   end function total

   ! [continuous-run-oscillation] A wall holds no heat, so nothing damps this mean over a step.
   pure type(real_t) function midway(new, old)
      type(real_t), intent(in) :: new, old
      midway = (new + old)/2.0_wp
   end function midway

   ! [loose-tolerance]
   pure logical function agrees(p, guessed, conducted)
      type(tube_inputs), intent(in) :: p
      type(real_t), intent(in) :: guessed, conducted
      agrees = abs(guessed - conducted) <= max(abs(p%tolerance*guessed), p%least_test)
   end function agrees

end module hopkins_balance
