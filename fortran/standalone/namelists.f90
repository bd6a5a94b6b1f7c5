! Reading a namelist into its settings, as pyrepro/formats/namelist.py does.
!
! Fortran's own namelist input passes over mistakes: it reads `h = 1/2` as 1 and drops all that
! follows, and each compiler has its own messages. Here such text is refused, by line.
module namelists
   use console, only: refuse, refuse_at, warn_at, numeral
   use text_files, only: newline
   use tokens, only: token, find_tokens, lower, letters, figures
   implicit none
   private
   public :: setting, namelist_file, parse, add, without

   type :: setting
      character(len=:), allocatable :: name, structure  ! p%h has the name h, in the structure p%
      character(len=:), allocatable :: value  ! with no quotes; a list has blanks between its items
      integer :: line = 0, group = 0  ! both 0 if it is not from a file
      integer :: element = 1  ! its subscript, while its group is being read
      logical :: is_list = .false., is_argument = .false.
      logical :: used = .false., changed = .false.  ! read as an input; and not at its default
   end type setting

   type :: namelist_file
      character(len=63), allocatable :: groups(:)
      type(setting), allocatable :: settings(:)
      type(setting), allocatable :: loose(:)  ! the text outside the groups, as values with no name
      character(len=:), allocatable :: card  ! the line of numbers that starts a job deck, if any
   end type namelist_file

   integer, parameter :: most = 2000  ! groups and settings; a full deck of 99 cases has 1782
   integer, parameter :: most_values = 1000  ! for one name

contains

   ! `text` must end with a newline, and begins on line `first_line` of its file, or 0 if in none.
   subroutine parse(text, first_line, file)
      character(len=*), intent(in) :: text
      integer, intent(in) :: first_line
      type(namelist_file), intent(out) :: file
      type(token), allocatable :: found(:)
      integer :: k, opening

      allocate (file%groups(0), file%settings(0), file%loose(0))
      file%card = ""
      opening = 0
      call find_tokens(text, first_line, found)
      do k = 1, size(found)
         select case (found(k)%kind)
         case ("open")
            opening = k
            file%groups = [character(len=63) :: file%groups, lower(found(k)%text)]
         case ("close")
            call read_group(found(opening + 1:k), file)
         case ("loose")
            call read_loose(trim(found(k)%text), found(k)%line, file)
         case default
         end select
         call require_few(size(file%groups) + size(file%settings) + size(file%loose))
      end do
   end subroutine parse

   subroutine read_loose(text, line, file)
      character(len=*), intent(in) :: text
      integer, intent(in) :: line
      type(namelist_file), intent(inout) :: file
      character(len=:), allocatable :: fault

      if (verify(text, " ,;/&$") == 0) return
      fault = "'"//text(:min(len(text), 40))//"' is outside any group"
      if (index(text, "=") > 0) then
         call refuse_at(line, fault//"; move it between &NAME and /, or start the line with !")
      end if
      ! Above the groups, it is a title.
      if (size(file%groups) > 0) call warn_at(line, fault//", and is not read")
      call add(file%loose, "", text, line, 0)
   end subroutine read_loose

   ! `written` is a name and its values, any number of times, and then the closing.
   subroutine read_group(written, file)
      type(token), intent(in) :: written(:)
      type(namelist_file), intent(inout) :: file
      type(setting), allocatable :: elements(:)
      character(len=1) :: separator
      integer :: first, k

      separator = ","
      do k = 1, size(written)
         if (index(written(k)%gap, ";") > 0) separator = ";"  ! as with DECIMAL='COMMA'
      end do
      allocate (elements(0))
      first = 1
      do k = 2, size(written)
         if (written(k)%kind == "value") cycle
         call read_assignment(written(first), written(first + 1:k - 1), separator, elements)
         first = k
      end do
      call gather(elements, file)
   end subroutine read_group

   subroutine read_assignment(name, written, separator, elements)
      type(token), intent(in) :: name, written(:)
      character(len=1), intent(in) :: separator
      type(setting), allocatable, intent(inout) :: elements(:)
      type(setting) :: new
      character(len=:), allocatable :: text
      integer :: first, stride, place, times, i, k
      logical :: has_value, is_twice

      call read_name(name, new, first, stride)
      has_value = .false.
      is_twice = .false.
      place = 0  ! the values so far, counting those that are left out between two separators
      k = 1
      do while (k <= size(written))
         times = len(written(k)%gap) - len(without(separator, written(k)%gap))
         place = place + max(0, times - min(place, 1))
         text = written(k)%text
         k = k + 1
         do while (k <= size(written))
            if (.not. is_after_decimal_comma(text, written(k))) exit
            text = text//","//written(k)%text
            k = k + 1
            if (separator == ";") cycle
            call refuse_at(name%line, name%text//" = "//text//" has a decimal comma or a " &
                           //"thousands separator; write a decimal point and no separator")
         end do
         call take_repeat_count(text, times)
         if (place + times > most_values) then
            call refuse_at(name%line, name%text//" has over 1000 values; * does not multiply")
         end if
         if (text /= "") then
            has_value = .true.
            new%value = constant(text, name)
            do i = place, place + times - 1
               new%element = first + i*stride
               call store(new, elements, is_twice)
            end do
         end if
         place = place + times
      end do
      if (.not. has_value) then
         call warn_at(name%line, name%text//" has no value, so it is left as it was")
      else if (is_twice) then
         call warn_at(name%line, name%text//" is given twice, and the last one counts")
      end if
   end subroutine read_assignment

   ! From p%before(2)%unread(1:3:2): the structure p%, the name before(2)%unread, 1 and 2.
   subroutine read_name(name, new, first, stride)
      type(token), intent(in) :: name
      type(setting), intent(out) :: new
      integer, intent(out) :: first, stride
      character(len=:), allocatable :: rest, part, subscripts
      integer :: bracket, i, last, failure

      new%line = name%line
      new%structure = ""
      new%name = ""
      rest = lower(without(" "//newline, name%text))//"%"
      do while (rest /= "")
         part = rest(:index(rest, "%") - 1)
         rest = rest(len(part) + 2:)
         bracket = index(part//"(", "(")
         subscripts = part(bracket + 1:len(part) - 1)
         ! With commas for its colons it is a list, in which a number that is left out stays as set.
         failure = verify(subscripts, figures//"+-:")
         do i = 1, len(subscripts)
            if (subscripts(i:i) == ":") subscripts(i:i) = ","
         end do
         subscripts = subscripts//"/"
         first = 1
         stride = 1
         if (failure == 0) read (subscripts, *, iostat=failure) first, last, stride
         if (failure /= 0 .or. bracket == 1 .or. stride == 0 .or. abs(stride) > most_values) then
            call refuse_at(name%line, "cannot read the name '"//name%text//"'; give it whole")
         end if
         part = part(:bracket - 1)
         if (rest == "") then
            new%name = new%name//part
         else if (scan(subscripts, ",/") > 1) then
            new%name = new%name//part//"("//numeral(first)//")%"
         else if (new%name == "") then
            new%structure = new%structure//part//"%"
         else
            new%name = new%name//part//"%"
         end if
      end do
   end subroutine read_name

   ! Whether only a comma parts the number `left` from the figures of the next token.
   pure logical function is_after_decimal_comma(left, right)
      character(len=*), intent(in) :: left
      type(token), intent(in) :: right

      is_after_decimal_comma = len(right%gap) == 1 .and. right%gap == "," &
                               .and. scan(right%text, figures) == 1 &
                               .and. verify(left, figures//"*+-.,") == 0 &
                               .and. scan(left(len(left):), figures//".") == 1
   end function is_after_decimal_comma

   ! 3*2.5 is 2.5 three times, and 3* leaves out three values.
   subroutine take_repeat_count(text, times)
      character(len=:), allocatable, intent(inout) :: text
      integer, intent(out) :: times
      integer :: star

      times = 1
      star = index(text, "*")
      if (star < 2 .or. verify(text, figures) /= star .or. text(1:1) == "0") return
      read (text(:min(star - 1, 9)), *) times
      text = text(star + 1:)
   end subroutine take_repeat_count

   ! The value in the plain form that the command line takes.
   function constant(text, name) result(value)
      character(len=*), intent(in) :: text
      type(token), intent(in) :: name
      character(len=:), allocatable :: value
      integer :: at
      logical :: is_doubtful

      value = lower(text)
      if (scan(text, "'""") == 1) then
         value = unquoted(text)
      else if (index(value, ".t") == 1 .or. index(value, ".f") == 1) then
         if (verify(value, letters//".") == 0) value = value(2:2)
      else if (verify(value, figures//"+-.,edq") == 0 .and. scan(value, figures) > 0) then
         is_doubtful = has_thousands(value(verify(value, "+-"):))
         at = index(value, ",")
         if (at > 0) value(at:at) = "."
         at = index(value, "q")
         if (at > 0) value(at:at) = "e"
         at = scan(value, "+-", back=.true.)
         if (at > 1 .and. scan(value, "ed") == 0) then  ! to Fortran, 32-5 is 32e-5
            is_doubtful = index(text, ",") == 0
            value = value(:at - 1)//"e"//value(at:)
         end if
         if (is_doubtful) call warn_at(name%line, name%text//" = "//text//" is read as "//value)
      end if
   end function constant

   ! Among semicolons 19,500 is 19.5, which may not be what was meant.
   pure logical function has_thousands(number)
      character(len=*), intent(in) :: number

      has_thousands = len(number) >= 5 .and. len(number) <= 7 .and. scan(number, "123456789") == 1 &
                      .and. index(number, ",") == len(number) - 3 &
                      .and. verify(number, figures//",") == 0
   end function has_thousands

   ! A string runs on over line ends, and Fortran pads it with blanks to its declared length.
   pure function unquoted(text) result(value)
      character(len=*), intent(in) :: text
      character(len=:), allocatable :: value
      integer :: at, doubled

      value = without(newline, text(2:len(text) - 1))
      at = 0
      do
         doubled = index(value(at + 1:), repeat(text(1:1), 2))
         if (doubled == 0) exit
         at = at + doubled
         value = value(:at)//value(at + 2:)
      end do
      value = trim(adjustl(value))
   end function unquoted

   subroutine store(new, elements, is_twice)
      type(setting), intent(in) :: new
      type(setting), allocatable, intent(inout) :: elements(:)
      logical, intent(inout) :: is_twice
      integer :: k

      do k = 1, size(elements)
         if (is_same_variable(elements(k), new) .and. elements(k)%element == new%element) then
            elements(k) = new
            is_twice = .true.
            return
         end if
      end do
      call require_few(size(elements))
      elements = [elements, new]
   end subroutine store

   ! Make one setting of the elements of each variable. A program writes all its variables, with
   ! blanks for text that it never set, so those set nothing.
   subroutine gather(elements, file)
      type(setting), intent(inout) :: elements(:)
      type(namelist_file), intent(inout) :: file
      type(setting) :: whole
      integer :: j, k

      do k = 1, size(elements)
         if (elements(k)%used) cycle
         whole = elements(k)
         whole%value = ""
         whole%group = size(file%groups)
         do j = k, size(elements)
            if (.not. is_same_variable(elements(j), whole)) cycle
            elements(j)%used = .true.
            whole%value = trim(adjustl(whole%value//" "//elements(j)%value))
            whole%is_list = whole%is_list .or. elements(j)%element /= 1
         end do
         if (whole%value /= "") file%settings = [file%settings, whole]
      end do
   end subroutine gather

   pure logical function is_same_variable(one, other)
      type(setting), intent(in) :: one, other

      is_same_variable = one%name == other%name .and. one%structure == other%structure
   end function is_same_variable

   subroutine require_few(total)
      integer, intent(in) :: total

      if (total > most) call refuse("the file sets too much")
   end subroutine require_few

   subroutine add(settings, name, value, line, group)
      type(setting), allocatable, intent(inout) :: settings(:)
      character(len=*), intent(in) :: name, value
      integer, intent(in) :: line, group
      type(setting) :: new

      new%name = name
      new%structure = ""
      new%value = value
      new%line = line
      new%group = group
      settings = [settings, new]
   end subroutine add

   ! The text with each of the characters `unwanted` left out.
   pure function without(unwanted, text) result(rest)
      character(len=*), intent(in) :: unwanted, text
      character(len=:), allocatable :: rest
      integer :: i, length

      rest = text
      length = 0
      do i = 1, len(text)
         if (index(unwanted, text(i:i)) > 0) cycle
         length = length + 1
         rest(length:length) = text(i:i)
      end do
      rest = rest(:length)
   end function without

end module namelists
