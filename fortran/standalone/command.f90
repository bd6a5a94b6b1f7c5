! The command line of a stand-alone program: PROGRAM CASE.nml [NAME=VALUE]... [--all]
module command
   use arithmetic, only: format_name
   use console, only: refuse, refuse_at, warn_at, numeral
   use namelists, only: setting, namelist_file, parse, add
   use text_files, only: text_of, newline
   use tokens, only: lower, letters, figures
   use values, only: get
   implicit none
   private
   public :: request, read_command

   type :: request
      type(namelist_file) :: file  ! its settings end with those of the command line
      logical :: prints_all = .false.
      logical :: use_tuned = .true.
   end type request

   character(len=*), parameter :: programs(6) = [character(len=9) :: &
                                  "onedim", "twodim", "tubecyb", "bowman", "hopkins", "leestrand"]

contains

   ! `period` is the format_name of the author's arithmetic.
   subroutine read_command(program, period, asked)
      character(len=*), intent(in) :: program, period
      type(request), intent(out) :: asked
      character(len=:), allocatable :: usage, path, word, text, card
      type(setting), allocatable :: changes(:)
      integer :: k, equals

      usage = "usage: "//program//" CASE.nml [NAME=VALUE]... [--all]"
      path = ""
      allocate (changes(0))
      do k = 1, command_argument_count()
         word = argument(k)
         equals = index(word, "=")
         if (word == "--all") then
            asked%prints_all = .true.
         else if (index(word, "-") == 1 .or. word == "" .or. (path /= "" .and. equals < 2)) then
            call refuse("cannot use '"//word//"'; "//usage)
         else if (path == "") then
            path = word
         else
            call add(changes, lower(word(:equals - 1)), trim(adjustl(word(equals + 1:))), 0, 0)
         end if
      end do
      if (path == "") call refuse("name a case file; "//usage)
      changes%is_argument = .true.
      call require_once(changes, is_deck=.false.)

      text = text_of(path)
      card = ""
      if (program == "hopkins") call take_card(text, card)
      call parse(text, 1, asked%file)
      asked%file%card = card
      call check_file(program, asked%file)
      asked%file%settings = [asked%file%settings, changes]
      call check_headings(program, period, asked%file%settings, asked%use_tuned)
   end subroutine read_command

   function argument(k)
      integer, intent(in) :: k
      character(len=:), allocatable :: argument
      integer :: length

      call get_command_argument(k, length=length)
      allocate (character(len=length) :: argument)
      if (length > 0) call get_command_argument(k, argument)
   end function argument

   ! A deck has a line of numbers above its groups. That may end in any text, so it is blanked out.
   subroutine take_card(text, card)
      character(len=:), allocatable, intent(inout) :: text, card
      character(len=:), allocatable :: line, rest
      integer :: first, last

      first = 1
      do while (first < len(text))
         last = first + index(text(first:), newline) - 2
         line = adjustl(text(first:last))//"  "
         if (scan(line, "&$") == 1 .and. scan(line, letters) == 2) return
         if (scan(line, "+-") == 1) line = line(2:)
         rest = adjustl(line(verify(line, figures//"."):))//" "
         ! A title may start with a number too, but a word follows it.
         if (scan(line, figures) == 1 .and. verify(rest(:2), letters) > 0) then
            card = text(first:last)
            text(first:last) = ""
            return
         end if
         first = last + 2
      end do
   end subroutine take_card

   subroutine check_file(program, file)
      character(len=*), intent(in) :: program
      type(namelist_file), intent(in) :: file
      integer :: k

      if (size(file%groups) == 0) call refuse("the file has no group such as &"//program//" ... /")
      do k = 1, size(file%groups)
         if (any(programs == file%groups(k))) call require_program(trim(file%groups(k)), program)
      end do
      if (program == "hopkins" .and. file%card == "" .and. count(file%groups == "input") > 1) then
         call refuse("a deck of several cases must start with the number of cases and the flow")
      end if
      call require_once(file%settings, is_deck=file%card /= "")
      if (file%card == "") call warn_of_merging(file)
   end subroutine check_file

   ! A deck sets the same names for each of its cases.
   subroutine require_once(given, is_deck)
      type(setting), intent(in) :: given(:)
      logical, intent(in) :: is_deck
      integer :: j, k

      do k = 1, size(given)
         do j = 1, k - 1
            if (is_deck .and. given(j)%group /= given(k)%group) cycle
            if (given(j)%name /= given(k)%name) cycle
            call refuse_at(given(k)%line, given(k)%name//" is given twice; keep one")
         end do
      end do
   end subroutine require_once

   ! Another program would keep apart the values of two groups, or of two structures.
   subroutine warn_of_merging(file)
      type(namelist_file), intent(in) :: file
      character(len=:), allocatable :: groups, structures, outer
      integer :: k, heading

      groups = ""
      heading = findloc(file%groups == "pyrepro", .true., dim=1)
      do k = 1, size(file%groups)
         if (k == heading .or. all(file%settings%group /= k)) cycle
         groups = groups//" and &"//trim(file%groups(k))
      end do
      structures = ""
      do k = 1, size(file%settings)
         outer = file%settings(k)%structure
         outer = " and "//outer(:index(outer, "%"))
         if (outer /= " and " .and. index(structures, outer) == 0) structures = structures//outer
      end do
      call warn_of(groups(len(" and ") + 1:))
      call warn_of(structures(len(" and ") + 1:))

   contains

      subroutine warn_of(names)
         character(len=*), intent(in) :: names

         if (index(names, " and ") == 0) return
         call warn_at(0, names//" are merged into one case; delete any that is not meant")
      end subroutine warn_of

   end subroutine warn_of_merging

   ! The names that tell pyrepro how to run. One that cannot be obeyed is refused, never ignored.
   subroutine check_headings(program, period, given, use_tuned)
      character(len=*), intent(in) :: program, period
      type(setting), intent(inout) :: given(:)
      logical, intent(out) :: use_tuned
      character(len=:), allocatable :: word
      integer :: version

      call get(given, "format_version", version, 1, "1 to 1e+09")
      if (version /= 1) call refuse("this program reads format_version 1, not "//numeral(version))
      call get(given, "program", word, program)
      call require_program(word, program)
      call get(given, "case", word, "")
      if (word /= "") call refuse("only pyrepro knows the named cases; write this one out with: " &
                                  //"pyrepro template "//program//" "//word//" --format namelist")
      call get(given, "fixes", word, "")
      do while (index(word//" ", "none ") == 1)
         word = word(len("none ") + 1:)
      end do
      if (word /= "") call refuse("the Fortran has no fixes; run this file with pyrepro")
      call get(given, "engine", word, "fortran")
      use_tuned = word == "fortran"
      if (word /= "fortran" .and. word /= "fortran-plain") then
         call refuse("this is not the engine '"//word//"'; run this file with pyrepro")
      end if
      call get(given, "arithmetic", word, format_name)
      if (word == format_name .or. (word == "period" .and. period == format_name)) return
      if (all(word /= ["single", "double", "period"])) then
         call refuse("arithmetic must be single, double or period, not '"//word//"'")
      end if
      call refuse("the case asks for "//word//" arithmetic, and this build is "//format_name &
                  //"; make and run "//program//"-"//word)
   end subroutine check_headings

   subroutine require_program(named, program)
      character(len=*), intent(in) :: named, program

      if (named /= program) call refuse("it is a case of "//named//", not of "//program)
   end subroutine require_program

end module command
