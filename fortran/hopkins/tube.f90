! TUBE (Hopkins 1983): one case, as a series of on and off times of the heat pump.
module hopkins_tube
   use, intrinsic :: iso_fortran_env, only: real64
   use arithmetic
   use hopkins_balance, only: segment, time_step, advance
   use hopkins_setup, only: tube_inputs, tube_plan, ring, film_coefficient
   implicit none
   private
   public :: loop_state, start, take_step, recirculate

   type :: loop_state
      type(real_t) :: time, tfin, h
      type(real_t) :: tfincy  ! the TIN that is printed
      type(real_t) :: qon, qoff  ! first guesses of the heat rate
      integer :: steps
      ! For the energy ledger alone, integrals over time in F h: inlet minus outlet, the same
      ! without sign, and the undisturbed soil minus the last free node, over all segments.
      real(real64) :: fall, unsigned_fall, edge
   end type loop_state

contains

   ! `tfincy` is whatever the case before left there.
   pure subroutine start(p, plan, tfincy, state, tube, soil)
      type(tube_inputs), intent(in) :: p
      type(tube_plan), intent(in) :: plan
      type(real_t), intent(in) :: tfincy
      type(loop_state), intent(out) :: state
      type(segment), intent(out) :: tube(:)
      type(real_t), intent(out) :: soil(:, :)
      type(real_t) :: qon

      qon = plan%qwell/10.0_wp
      state = loop_state(num(0), p%tfin, film_coefficient(p, plan, p%tfin), tfincy, &
                         qon, 0.1_wp*qon, 0, 0.0_real64, 0.0_real64, 0.0_real64)
      soil = p%tgrond
      tube = segment(p%tgrond, p%tgrond, p%tgrond, p%tgrond, p%tgrond)
      tube(1)%tf = p%tfin
   end subroutine start

   pure subroutine take_step(p, plan, rings, flowing, state, tube, soil, converged)
      type(tube_inputs), intent(in) :: p
      type(tube_plan), intent(in) :: plan
      type(ring), intent(in) :: rings(:)
      logical, intent(in) :: flowing
      type(loop_state), intent(inout) :: state
      type(segment), intent(inout) :: tube(:)
      type(real_t), intent(inout) :: soil(:, :)
      logical, intent(out) :: converged
      type(time_step) :: step
      real(real64) :: fall

      step = time_step(flowing, merge(plan%on_step, plan%off_step, flowing), state%h)
      if (flowing) then
         fall = to_double(step%dtime)*(to_double(tube(1)%tf) - to_double(tube(plan%nint)%tn))
         state%fall = state%fall + fall
         state%unsigned_fall = state%unsigned_fall + abs(fall)
         call advance(p, plan, rings, step, state%qon, tube, soil, converged)
      else
         call advance(p, plan, rings, step, state%qoff, tube, soil, converged)
      end if
      state%edge = state%edge &
                   + to_double(step%dtime)*sum(to_double(p%tgrond) - to_double(soil(p%n, :)))
      state%time = state%time + step%dtime
      state%steps = state%steps + 1
   end subroutine take_step

   ! Move the water on by one segment, and the last segment's through the heat pump.
   ! `inc` numbers the step just taken within its on or off time.
   pure subroutine recirculate(p, plan, inc, state, tube)
      type(tube_inputs), intent(in) :: p
      type(tube_plan), intent(in) :: plan
      integer, intent(in) :: inc
      type(loop_state), intent(inout) :: state
      type(segment), intent(inout) :: tube(:)
      type(real_t) :: tfout
      integer :: k

      ! [tin-lags] An on time of one step never comes here. [tin-from-start]
      if (inc == 1) state%tfincy = state%tfin
      tfout = tube(plan%nint)%tn
      state%tfin = tfout + plan%qwell/(plan%flrate*p%cpf)
      tube(1)%tf = state%tfin
      do k = 2, plan%nint
         tube(k)%tf = tube(k - 1)%tn
      end do
      state%h = film_coefficient(p, plan, (state%tfin + tfout)/2.0_wp)
   end subroutine recirculate

end module hopkins_tube
