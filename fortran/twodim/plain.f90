! One explicit step of TWODIM's soil, node by node, with the listing's 39 choices.
!
! `hice` is the ice thickness above and below the duct when the step begins, `hnew` the same when
! it ends, and `deli` its latest increment. The nodes in the plane of symmetry set `hnew` and
! `deli`, and the others read them later in the same step.
module plain
   use arithmetic
   use twodim, only: twodim_inputs, above, below
   implicit none
   private
   public :: advance_plain, update_node

   ! The first choice of each node near the duct, by height above the air node and by j.
   ! A wall node at j = 3 has four choices, and a node behind the wall at j = 3 or 4 has three.
   integer, parameter :: first_choice(-2:2, 2:4) = reshape([2, 1, 0, 3, 4, &
                                                            9, 5, 12, 16, 20, &
                                                            23, 26, 29, 32, 35], [5, 3])
   integer, parameter :: air_node = 0, surface = 38, interior = 39

contains

   ! `too_thick` is set where the listing gives up, because the ice has passed two cells.
   pure subroutine advance_plain(p, temp, next, hice, hnew, deli, too_thick)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(in) :: temp(p%stations, p%ynum + 3, p%znum + 2), hice(p%stations, 2)
      type(real_t), intent(inout) :: next(p%stations, p%ynum + 3, p%znum + 2)
      type(real_t), intent(inout) :: hnew(p%stations, 2), deli(p%stations, 2)
      logical, intent(inout) :: too_thick
      integer :: i, j, k

      do i = 1, p%xnum
         do j = 2, p%ynum + 2
            do k = 2, p%znum + 1
               call update_node(p, i, j, k, temp, next(i, j, k), hice, hnew, deli, too_thick)
            end do
         end do
      end do
      next(:, 1, :) = next(:, 3, :)
   end subroutine advance_plain

   pure subroutine update_node(p, i, j, k, temp, new, hice, hnew, deli, too_thick)
      type(twodim_inputs), intent(in) :: p
      integer, intent(in) :: i, j, k
      type(real_t), intent(in) :: temp(p%stations, p%ynum + 3, p%znum + 2), hice(p%stations, 2)
      type(real_t), intent(inout) :: new, hnew(p%stations, 2), deli(p%stations, 2)
      logical, intent(inout) :: too_thick
      type(real_t) :: t, air, cpsoil, akmaj, ak(6), deltae
      integer :: choice, side
      logical :: held

      side = merge(below, above, k < p%tubeht)
      choice = choice_of(p, j, k, hice(i, side), hnew(i, side))
      if (choice == air_node) return
      t = temp(i, j, k)
      air = temp(i, 2, p%tubeht)  ! [wall-sees-leaving-air]

      cpsoil = heat_capacity(p, t)
      akmaj = p%timstp/(p%amasol*cpsoil)
      if (j == 3 .and. abs(k - p%tubeht) == 1) akmaj = 2.0_wp*p%timstp/(3.0_wp*p%amasol*cpsoil)

      ak(1) = conductivity(p, temp(i, j - 1, k), t)*p%xincre*p%zincre/p%yincre
      ak(2) = conductivity(p, temp(i, j + 1, k), t)*p%xincre*p%zincre/p%yincre
      ak(3) = conductivity(p, temp(i, j, k - 1), t)*p%xincre*p%yincre/p%zincre
      ak(4) = conductivity(p, temp(i, j, k + 1), t)*p%xincre*p%yincre/p%zincre
      ak(5:6) = 0.0_wp
      call adapt_conductances(p, choice, ak)
      call borrow_latent_heat(p, choice, i, side, hice, deli, deltae, held)

      new = akmaj*(ak(1)*(temp(i, j - 1, k) - t) + ak(2)*(temp(i, j + 1, k) - t) &
                   + ak(3)*(temp(i, j, k - 1) - t) + ak(4)*(temp(i, j, k + 1) - t) &
                   + ak(5)*(air - t) + ak(6)*(air - t) + deltae) + t

      select case (choice)
      case (1, 3)
         call freeze_face(p, t, new, hice(i, side), hnew(i, side), deli(i, side))
      case (2, 4)
         call freeze_behind_face(p, side, cpsoil, t, new, hice(i, side), hnew(i, side), &
                                 deli(i, side), too_thick)
      case default
         ! [far-soil-has-no-latent-heat] A node that is not held passes 32 F freely.
         if (held .and. new < 32.0_wp) new = 32.0_wp
      end select
   end subroutine update_node

   ! The listing's CHOICE, from where the node is and from the ice on its side of the duct.
   pure integer function choice_of(p, j, k, before, after) result(choice)
      type(twodim_inputs), intent(in) :: p
      integer, intent(in) :: j, k
      type(real_t), intent(in) :: before, after
      type(real_t) :: half

      choice = merge(surface, interior, k == p%znum + 1)
      if (j > 4 .or. abs(k - p%tubeht) > 2) return
      choice = first_choice(k - p%tubeht, j)
      if (j == 2) return
      half = 0.5_wp*p%zincre  ! [side-ice-uses-zincre] beside the duct too
      if (j == 3 .and. abs(k - p%tubeht) <= 1) then
         ! On the wall: partly frozen, starting to thaw, just frozen through, or frozen through.
         if (before == half) choice = choice + merge(1, 2, after < half)
         if (before > half) choice = choice + 3
      else if (before > half) then
         ! Behind the wall: reached by the ice in this step, not reached, or reached earlier.
         choice = choice + 2
      else if (after <= half) then
         choice = choice + 1
      end if
   end function choice_of

   ! Btu/(lb F). Exactly 32 F is a state of its own.
   pure type(real_t) function heat_capacity(p, t)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(in) :: t

      if (t > 32.0_wp) then
         heat_capacity = p%cpsoln + p%amoist*p%cpwatr
      else if (t < 32.0_wp) then
         heat_capacity = p%cpsolf + p%amoist*p%cpice
      else
         heat_capacity = p%cpsolc
      end if
   end function heat_capacity

   ! Conductivity of the face between two nodes, Btu/(h ft F).
   pure type(real_t) function conductivity(p, neighbour, t)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(in) :: neighbour, t

      conductivity = merge(p%aksoln, p%aksolf, (neighbour + t)/2.0_wp >= 32.0_wp)
   end function conductivity

   ! Turn an interior node's conductances, Btu/(h F), into those of this choice. They lead
   ! inward, outward, down and up, and from a corner to the air across its two half faces.
   ! A half cell keeps a whole cell's mass and doubles its flows.
   pure subroutine adapt_conductances(p, choice, ak)
      type(twodim_inputs), intent(in) :: p
      integer, intent(in) :: choice
      type(real_t), intent(inout) :: ak(6)

      select case (choice)
      case (1)  ! the floor of the duct
         ak(3) = 2.0_wp*ak(3)
         ak(4) = 2.0_wp*p%h*p%xincre*p%yincre
      case (3)  ! its roof
         ak(3) = 2.0_wp*p%h*p%xincre*p%yincre
         ak(4) = 2.0_wp*ak(4)
      case (12, 14, 15)  ! its side
         ak(1) = 2.0_wp*p%h*p%xincre*p%zincre
         ak(2) = 2.0_wp*ak(2)
      case (5, 7, 8, 16, 18, 19)  ! its bottom and top corners
         ak(2) = 2.0_wp*ak(2)
         if (choice <= 8) ak(3) = 2.0_wp*ak(3)
         if (choice >= 16) ak(4) = 2.0_wp*ak(4)
         ak(5) = p%h*p%xincre*p%zincre
         ak(6) = p%h*p%xincre*p%yincre
         if (choice == 5 .and. .not. p%corner_conducts) ak = 0.0_wp  ! [bottom-corner-inert]
      case (6, 13, 17, 9, 11, 20, 22, 23, 25, 26, 28, 29, 31, 32, 34, 35, 37)
         ak = 0.0_wp  ! a wall that starts to thaw, and any node behind it that the ice has reached
      case (surface)
         ak(3) = 2.0_wp*ak(3)
         ak(4) = 2.0_wp*p%hsur*p%xincre*p%yincre
      case default
      end select
   end subroutine adapt_conductances

   ! [latent-heat-borrowed] A node off the plane of symmetry has no ice of its own. It receives
   ! `deltae`, Btu/h, for the ice that grew on that plane, and is `held` at 32 F whatever it loses.
   pure subroutine borrow_latent_heat(p, choice, i, side, hice, deli, deltae, held)
      type(twodim_inputs), intent(in) :: p
      integer, intent(in) :: choice, i, side
      type(real_t), intent(in) :: hice(p%stations, 2), deli(p%stations, 2)
      type(real_t), intent(out) :: deltae
      logical, intent(out) :: held
      type(real_t) :: latent, ice, growth, tilt

      deltae = 0.0_wp
      held = .false.
      if (choice >= surface) return
      latent = p%dnsoil*p%cpfuse*p%amoist*p%xincre  ! Btu per ft2 of cross-section
      ice = hice(i, side)
      growth = deli(i, side)
      select case (choice)
      case (5, 6, 16, 17)  ! a corner
         deltae = latent*growth*(p%yincre + p%zincre + 4.0_wp*ice + 2.0_wp*growth)/p%timstp
      case (9, 11, 20, 22)  ! under or over a corner
         deltae = latent*p%yincre*growth/p%timstp
      case (26, 28, 32, 34)  ! beside a corner
         deltae = latent*p%zincre*growth/p%timstp
      case (23, 25, 35, 37)  ! diagonally behind a corner
         deltae = latent*growth*(2.0_wp*(ice - 0.5_wp*p%zincre) + growth)/p%timstp
      case (12, 13, 29, 31)  ! the side and the node behind it, where the front slopes
         tilt = hice(i, above) - hice(i, below)
         if (choice >= 29) latent = 0.5_wp*latent
         deltae = latent*sqrt(p%zincre*p%zincre + tilt*tilt)*(deli(i, above) + deli(i, below)) &
                  /p%timstp
      case default
         return
      end select
      held = .true.
   end subroutine borrow_latent_heat

   ! Choices 1 and 3: the floor or the roof turns its cooling into ice.
   pure subroutine freeze_face(p, t, new, hice, hnew, deli)
      type(twodim_inputs), intent(in) :: p
      type(real_t), intent(in) :: t, hice
      type(real_t), intent(inout) :: new, hnew, deli
      type(real_t) :: akmaj2, ak00

      if (new >= 32.0_wp) then
         hnew = hice  ! [stale-ice-increment] deli keeps its last value
      else if (hice <= 0.5_wp*p%zincre) then
         akmaj2 = p%timstp/(2.0_wp*p%dnsoil*p%cpfuse*p%amoist*p%xincre*p%yincre)
         ak00 = p%amasol*p%cpsolc/p%timstp  ! [cpsolc-first-crossing]
         deli = akmaj2*(ak00*(new - t))  ! [wall-sensible-as-ice] the whole drop counts
         ! [ice-sign] Cooling makes deli negative, which is put right only on a bare wall.
         if (hice == 0.0_wp) deli = abs(deli)
         hnew = hice + deli
         if (deli < 0.0_wp .and. hnew < 0.0_wp) hnew = 0.0_wp
         if (hnew < 0.5_wp*p%zincre) new = 32.0_wp
      end if
   end subroutine freeze_face

   ! Choices 2 and 4: the next node does the same, once the wall is frozen through.
   pure subroutine freeze_behind_face(p, side, cpsoil, t, new, hice, hnew, deli, too_thick)
      type(twodim_inputs), intent(in) :: p
      integer, intent(in) :: side
      type(real_t), intent(in) :: cpsoil, t, hice
      type(real_t), intent(inout) :: new, hnew, deli
      logical, intent(inout) :: too_thick
      type(real_t) :: akmaj2, ak00

      if (hice <= 0.5_wp*p%zincre) return
      akmaj2 = p%timstp/(p%dnsoil*p%cpfuse*p%amoist*p%xincre*p%yincre)
      ak00 = p%amasol*cpsoil/p%timstp
      deli = akmaj2*(ak00*(new - t))  ! [ice-sign]
      if (side == below) hnew = hice + deli  ! [top-ice-not-advanced]
      if (hnew >= 1.5_wp*p%zincre) too_thick = .true.
      if (hnew > 0.5_wp*p%zincre .and. new < 32.0_wp) new = 32.0_wp
   end subroutine freeze_behind_face

end module plain
