! The settings of each case of a job, from Hopkins's own deck or from a namelist's `before`.
module hopkins_job
   use console, only: refuse, refuse_at, warn_at, numeral
   use namelists, only: setting, namelist_file, parse, add, without
   use tokens, only: lower, figures
   use values, only: get, is_plain
   implicit none
   private
   public :: job_case, split_job, check_unread

   type :: job_case
      type(setting), allocatable :: settings(:)
   end type job_case

   ! The groups that the listing reads for each case, and the names in each.
   character(len=*), parameter :: groups(3) = ["input ", "input2", "input3"]
   character(len=*), parameter :: members(3) = [character(len=32) :: &
                                  " cytime ontime ratio hours div", &
                                  " mode tfin cap cop kprint iplot", &
                                  " porton da depth ro"]
   ! The inputs that a case changes as it runs.
   character(len=*), parameter :: overwritten(3) = ["ontime", "tfin  ", "da    "]
   integer, parameter :: most_cases = 99  ! the deck counts them in two columns
   character(len=*), parameter :: as_a_list = "before must list the changes of each earlier " &
                                  //'case, such as [{"ratio": 0.75}] or before(1)%ratio = 0.75'

contains

   subroutine split_job(file, cases)
      type(namelist_file), intent(inout) :: file
      type(job_case), allocatable, intent(out) :: cases(:)
      character(len=:), allocatable :: flow
      integer :: total, k

      do k = 1, size(file%loose)
         call read_words(file%loose(k)%value, total, flow)
         if (flow == "") cycle
         call refuse_at(file%loose(k)%line, "a deck has one line of numbers, before &INPUT")
      end do
      if (file%card == "") then
         call split_namelist(file%settings, cases)
      else
         call split_deck(file, cases)
      end if
   end subroutine split_job

   ! The settings are those of the last case, and `before` has each earlier one as changes to it.
   subroutine split_namelist(given, cases)
      type(setting), intent(inout) :: given(:)
      type(job_case), allocatable, intent(out) :: cases(:)
      type(setting), allocatable :: changes(:)
      integer :: total, j, k

      call read_before(given, changes, total)
      if (total >= most_cases) call refuse("a job holds at most 99 cases; shorten before")
      allocate (cases(total + 1))
      do k = 1, size(cases)
         cases(k)%settings = given
         if (k < size(cases)) call add(cases(k)%settings, "unread", "", 0, 0)
      end do
      do j = 1, size(changes)
         associate (change => changes(j))
            if (home(change%name) == 0 .and. change%name /= "unread") then
               call refuse("before cannot change "//change%name//", which holds for the whole job")
            end if
            cases(change%group)%settings = [cases(change%group)%settings, change]
         end associate
      end do
   end subroutine split_namelist

   ! The changes of the `total` earlier cases, each with the number of its case as its `group`.
   ! They are written as before(1)%ratio = 0.5, or all together as JSON.
   subroutine read_before(given, changes, total)
      type(setting), intent(inout) :: given(:)
      type(setting), allocatable, intent(out) :: changes(:)
      integer, intent(out) :: total
      character(len=:), allocatable :: json
      type(namelist_file) :: earlier
      type(setting) :: change
      integer :: k, bracket

      allocate (changes(0))
      do k = 1, size(given)
         if (index("%"//given(k)%structure, "%before%") > 0) call refuse(as_a_list)
         bracket = index(given(k)%name, ")%")
         if (index(given(k)%name, "before(") /= 1 .or. bracket == 0 .or. given(k)%is_argument) cycle
         change = given(k)
         change%name = given(k)%name(bracket + 2:)
         read (given(k)%name(len("before(") + 1:bracket - 1), *) change%group
         changes = [changes, change]
         given(k)%used = .true.
      end do
      total = 0
      if (size(changes) > 0) then
         changes%used = .false.
         changes%group = changes%group + max(0, 1 - minval(changes%group))  ! as for before(0:2)
         total = maxval(changes%group)
      end if
      do k = 1, total
         if (any(changes%group == k)) cycle
         call refuse("before("//numeral(k)//") is missing; number them with no gap")
      end do

      call get(given, "before", json, "")
      if (json == "") return
      do k = 1, size(given)  ! only the command line may replace what the file gave
         if (given(k)%name /= "before" .or. given(k)%is_argument .or. total == 0) cycle
         call refuse_at(given(k)%line, "before is given twice; keep one")
      end do
      call parse(as_namelist(json), 0, earlier)
      if (size(earlier%loose) > 0) call refuse(as_a_list)
      changes = earlier%settings
      total = size(earlier%groups)
   end subroutine read_before

   ! JSON such as [{"ratio": 0.5, "unread": ["da"]}] becomes &case ratio = 0.5, unread = 'da' /
   function as_namelist(json) result(text)
      character(len=*), intent(in) :: json
      character(len=:), allocatable :: text
      character(len=*), parameter :: marks = '{}:"[]'
      character(len=*), parameter :: words(6) = &
                                     [character(len=5) :: "&case", "/", "=", "", "'", "'"]
      integer :: i, mark

      if (index(json, "[") /= 1 .or. index(json, "]", back=.true.) /= len(json)) then
         call refuse(as_a_list)
      end if
      text = ""
      do i = 2, len(json) - 1
         mark = index(marks, json(i:i))
         if (mark == 0) text = text//json(i:i)
         if (mark > 0) text = text//" "//trim(words(mark))//" "
      end do
      text = text//achar(10)
   end function as_namelist

   ! A name that a case leaves out stays as it was, so each case has the settings of all before it.
   ! The command line changes such a name in the last case, and any other in them all.
   subroutine split_deck(file, cases)
      type(namelist_file), intent(in) :: file
      type(job_case), allocatable, intent(out) :: cases(:)
      character(len=:), allocatable :: flow, unread
      integer :: total, j, k

      call read_card(file%card, total, flow)
      call check_groups(file, total)
      do j = 1, size(file%settings)
         if (file%settings(j)%name /= "before") cycle
         call refuse("a deck holds its own earlier cases; leave out before")
      end do
      allocate (cases(total))
      do k = 1, total
         unread = ""
         do j = 1, size(overwritten)
            if (k == 1 .or. sets(file, k, overwritten(j))) cycle
            unread = unread//overwritten(j)//" "
         end do
         allocate (cases(k)%settings(0))
         call add(cases(k)%settings, "ggpm", flow, 0, 0)
         call add(cases(k)%settings, "print_before", "true", 0, 0)
         call add(cases(k)%settings, "unread", unread, 0, 0)
         do j = 1, size(file%settings)
            associate (one => file%settings(j))
               if (one%group > 3*k) cycle
               if (one%group == 0 .and. k < total .and. home(one%name) > 0) cycle
               cases(k)%settings = [cases(k)%settings, one]
            end associate
         end do
      end do
   end subroutine split_deck

   ! The card as its words say, or failing that, as the listing reads it.
   subroutine read_card(card, total, flow)
      character(len=*), intent(in) :: card
      integer, intent(out) :: total
      character(len=:), allocatable, intent(out) :: flow
      character(len=:), allocatable :: listed_flow
      integer :: listed_total
      logical :: agree

      call read_words(card, total, flow)
      call read_columns(card, listed_total, listed_flow)
      agree = flow == "" .or. (total == listed_total .and. flow == listed_flow)
      if (index(flow, ".") == 0) then
         total = listed_total
         flow = listed_flow
      end if
      if (flow == "" .or. total < 1 .or. total > most_cases) then
         call refuse("a deck starts with the number of cases, and the flow in gallons a minute " &
                     //"with a decimal point, such as ' 3   4.0'")
      end if
      if (agree) return
      call warn_at(0, "'"//trim(card)//"' does not fit the listing's FORMAT(I2,1X,F5.1); the run " &
                   //"takes a count of "//numeral(total)//" and a flow of "//flow)
   end subroutine read_card

   ! `flow` is empty if the text does not start with a count and a number.
   subroutine read_words(text, total, flow)
      character(len=*), intent(in) :: text
      integer, intent(out) :: total
      character(len=:), allocatable, intent(out) :: flow
      character(len=len(text)) :: word
      integer :: failure

      total = 0
      word = ""
      read (text, *, iostat=failure) total, word
      flow = trim(lower(word))
      if (failure /= 0 .or. total > most_cases .or. .not. is_plain(flow)) flow = ""
   end subroutine read_words

   ! FORMAT(I2,1X,F5.1). It skips blanks, and with no point written, the last figure is tenths.
   subroutine read_columns(text, total, flow)
      character(len=*), intent(in) :: text
      integer, intent(out) :: total
      character(len=:), allocatable, intent(out) :: flow
      character(len=8) :: card

      card = text
      total = 0
      flow = without(" ", card(4:))
      if (verify(card(:2), " "//figures) == 0) read (card, "(i2)") total
      if (flow == "" .or. verify(flow, figures//".") > 0) then
         flow = ""
      else if (index(flow, ".") == 0) then
         flow = flow(:len(flow) - 1)//"."//flow(len(flow):)
      end if
   end subroutine read_columns

   subroutine check_groups(file, total)
      type(namelist_file), intent(in) :: file
      integer, intent(in) :: total
      integer :: k

      if (size(file%groups) /= 3*total) then
         call refuse("a count of "//numeral(total)//" needs "//numeral(3*total)//" groups, not " &
                     //numeral(size(file%groups)))
      end if
      if (any(file%groups /= [(groups, k=1, total)])) then
         call refuse("each case has &INPUT, &INPUT2 and &INPUT3 in that order, even if empty")
      end if
      do k = 1, size(file%settings)
         associate (one => file%settings(k))
            if (one%group > 0 .and. home(one%name) /= modulo(one%group - 1, 3) + 1) then
               call refuse_at(one%line, one%name//" is not in &"//trim(file%groups(one%group)))
            end if
         end associate
      end do
   end subroutine check_groups

   subroutine check_unread(unread, is_first)
      character(len=*), intent(in) :: unread
      logical, intent(in) :: is_first
      character(len=len(unread)) :: rest
      integer :: j, at

      rest = unread
      do j = 1, size(overwritten)
         at = index(rest, trim(overwritten(j)))
         if (at == 0) cycle
         if (is_first) call refuse("the first case of a job must read all its inputs")
         rest(at:at + len_trim(overwritten(j)) - 1) = ""
      end do
      if (verify(rest, ' ,"[]') > 0) call refuse("unread must list some of ontime, tfin and da")
   end subroutine check_unread

   ! Which of the three groups has this name, or 0.
   pure integer function home(name)
      character(len=*), intent(in) :: name

      home = maxloc([0, index(members, " "//name//" ")], dim=1) - 1
   end function home

   ! Whether the deck's own groups for this case set the name.
   pure logical function sets(file, number, name)
      type(namelist_file), intent(in) :: file
      integer, intent(in) :: number
      character(len=*), intent(in) :: name
      integer :: k

      sets = any([((file%settings(k)%group + 2)/3 == number .and. file%settings(k)%name == name, &
                   k=1, size(file%settings))])
   end function sets

end module hopkins_job
