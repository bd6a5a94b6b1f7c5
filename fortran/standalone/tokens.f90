! Cutting the text of a namelist into tokens: the opening of a group, a name, a value, the closing
! of the group, or loose text that lies outside any.
module tokens
   use console, only: refuse_at
   use text_files, only: newline
   implicit none
   private
   public :: token, find_tokens, lower, letters, figures

   type :: token
      character(len=5) :: kind = ""  ! open, name, value, close or loose
      character(len=:), allocatable :: text
      character(len=:), allocatable :: gap  ! what separates it from the one before, comments apart
      integer :: line = 0
   end type token

   character(len=*), parameter :: figures = "0123456789"
   character(len=*), parameter :: letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
   character(len=*), parameter :: in_a_word = letters//figures//"_?"  ! ? is a letter beyond ASCII
   character(len=*), parameter :: white = " "//newline, quotes = "'"""
   integer, parameter :: most = 10000  ! a full deck of 99 cases has 3564

contains

   ! `text` must end with a newline, and begins on line `first_line` of its file.
   subroutine find_tokens(text, first_line, found)
      character(len=*), intent(in) :: text
      integer, intent(in) :: first_line
      type(token), allocatable, intent(out) :: found(:)
      character(len=:), allocatable :: gap
      integer :: at, line, total, opening  ! `opening` is the token of the open group, or 0

      allocate (found(most))
      at = 1
      line = first_line
      total = 0
      opening = 0
      gap = ""
      do while (at <= len(text))
         if (is(at, white)) then
            call pass(past(at, white))
         else if (is(at, "!#")) then
            at = next(at, newline)
         else if (opening == 0) then
            call take_outside()
         else
            call take_inside()
         end if
      end do
      if (opening > 0) call refuse_unclosed()
      found = found(:total)

   contains

      subroutine take_outside()
         integer :: last

         if (is_end_mark()) then
            at = at + len("&end")
         else if (is_job_control("/")) then
            at = next(at, newline)
         else if (is_job_control("*")) then
            last = next(at, "&$"//newline)
            at = min(last, at + 3 + index(text(at + 2:last - 1)//"*/", "*/"))  ! as C ends a comment
         else if (is(at, "&$") .and. is(at + 1, letters)) then
            at = at + 1
            call take("open", next(at, white//quotes//",;/!#&$="))
            opening = total
         else
            last = next(at + 1, "!#&$"//newline)
            do while (is(last, "&") .and. is(last - 1, letters) .and. is(last + 1, letters) &
                      .and. .not. is(last + 2, in_a_word))  ! R&D opens no group
               last = next(last + 1, "!#&$"//newline)
            end do
            call take("loose", last)
         end if
      end subroutine take_outside

      subroutine take_inside()
         if (is(at, ",;")) then
            call pass(at + 1)
         else if (is(at, "/&$")) then
            call take_closing()
         else if (is(past_comments(name_end()), "=") .and. is(at, letters)) then
            call take("name", name_end())
            call pass(past_comments(at) + 1)
            gap = ""
         else if (value_end() > at .and. total > opening) then
            call take("value", value_end())
         else
            call refuse_at(line, "cannot read '"//shown(next(at + 1, white//"="))//"'; write " &
                           //"NAME = VALUE with commas between, and text between two quotes")
         end if
      end subroutine take_inside

      subroutine take_closing()
         if (is(at, "/")) then
            if (cuts_a_value()) then
               call refuse_at(line, "the / in '"//shown(next(at, newline))//"' ends the group; " &
                              //"write a number with no fraction or unit, and one / at the end")
            end if
            call take("close", past(at, "/"))
         else if (is_end_mark()) then
            call take("close", at + len("&end"))
         else
            if (is(at + 1, in_a_word)) call refuse_unclosed()
            call take("close", at + 1)
         end if
         opening = 0
      end subroutine take_closing

      ! Whether the / stands in the midst of something, as in 1/2, m/s, or h = 1 // t = 2.
      pure logical function cuts_a_value()
         logical :: is_double

         is_double = is(at + 1, "/")
         cuts_a_value = .not. is(at + 1, white//",/!#&$") &
                        .or. is(past(at + merge(2, 1, is_double), " "), figures//".") &
                        .or. (is_double .and. is(at - 1, "=")) &
                        .or. (is_double .and. is(next(at, "=!#&$"//newline), "="))
      end function cuts_a_value

      ! A name may have subscripts and parts, as in before(2)%ratio.
      pure integer function name_end() result(last)
         last = past(at, in_a_word//"%")
         do while (is(past(last, white), "("))
            if (.not. is(next(past(last, white) + 1, "()="), ")")) exit
            last = past(next(last, ")") + 1, in_a_word//"%")
         end do
      end function name_end

      ! Where a bare word or a quoted text ends, or `at` if neither starts here.
      pure integer function value_end() result(last)
         integer :: first

         first = past(at, figures) + 1  ! after a repeat count, as in 3*'text'
         if (first == at + 1 .or. .not. is(first - 1, "*")) first = at
         if (is(first, quotes)) then
            last = first
            do while (is(last, text(first:first)))  ! a doubled quote stands for one
               last = next(last + 1, text(first:first)) + 1
            end do
            if (last > len(text)) last = at
         else
            last = next(at, white//quotes//",;/!#&$=()")
            if (is(last, "(=")) last = at
         end if
      end function value_end

      pure logical function is_end_mark()
         is_end_mark = is(at, "&$") .and. lower(text(at + 1:min(at + 3, len(text)))) == "end" &
                       .and. .not. is(at + 4, in_a_word)
      end function is_end_mark

      ! The cards that tell an IBM to run a job start with two slashes, or a slash and a star.
      pure logical function is_job_control(second)
         character(len=1), intent(in) :: second

         is_job_control = is(at, "/") .and. is(at + 1, second) &
                          .and. (at == 1 .or. is(at - 1, white))
      end function is_job_control

      ! Make a token of the text from here to just before `last`.
      subroutine take(kind, last)
         character(len=*), intent(in) :: kind
         integer, intent(in) :: last

         if (total == most) call refuse_at(line, "the file sets too much")
         total = total + 1
         found(total)%kind = kind
         found(total)%text = text(at:last - 1)
         found(total)%gap = gap
         found(total)%line = line
         call pass(last)
         gap = ""
      end subroutine take

      subroutine pass(last)
         integer, intent(in) :: last
         integer :: i

         if (line > 0) line = line + count([(text(i:i) == newline, i=at, last - 1)])
         gap = gap//text(at:last - 1)
         at = last
      end subroutine pass

      pure logical function is(place, set)
         integer, intent(in) :: place
         character(len=*), intent(in) :: set

         is = .false.
         if (place >= 1 .and. place <= len(text)) is = index(set, text(place:place)) > 0
      end function is

      ! The first place from `place` on that holds one of `set`. Past the end, if there is none.
      pure integer function next(place, set)
         integer, intent(in) :: place
         character(len=*), intent(in) :: set

         next = place - 1 + scan(text(place:), set)
         if (next < place) next = len(text) + 1
      end function next

      ! The first that does not.
      pure integer function past(place, set)
         integer, intent(in) :: place
         character(len=*), intent(in) :: set

         past = place - 1 + verify(text(place:), set)
         if (past < place) past = len(text) + 1
      end function past

      pure integer function past_comments(place) result(last)
         integer, intent(in) :: place

         last = past(place, white)
         do while (is(last, "!"))
            last = past(next(last, newline), white)
         end do
      end function past_comments

      function shown(last)
         integer, intent(in) :: last
         character(len=:), allocatable :: shown

         shown = text(at:min(last - 1, at + 39))
      end function shown

      subroutine refuse_unclosed()
         call refuse_at(found(opening)%line, &
                        "&"//found(opening)%text//" is not closed; end it with / or &END")
      end subroutine refuse_unclosed

   end subroutine find_tokens

   pure function lower(word)
      character(len=*), intent(in) :: word
      character(len=len(word)) :: lower
      integer :: i, letter

      lower = word
      do i = 1, len(word)
         letter = index(letters(27:), word(i:i))
         if (letter > 0) lower(i:i) = letters(letter:letter)
      end do
   end function lower

end module tokens
