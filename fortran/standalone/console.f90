! All that the stand-alone programs print, and how they end in failure. As with the pyrepro command,
! the status is 2 for bad input or for a result that cannot be written, and 3 for a run that fails.
module console
   use, intrinsic :: iso_c_binding, only: c_char, c_int, c_null_char, c_null_ptr, c_ptr
   use, intrinsic :: iso_fortran_env, only: error_unit, real64
   use run_control, only: finished
   implicit none
   private
   public :: refuse, refuse_at, warn_at, fail, require_size, require_finished
   public :: print_line, print_rows, print_array, formatted, numeral

   character(len=:), allocatable :: warned  ! every warning so far, since cases may share one

   ! From the C library. Fortran's `stop 2` would add the compiler's own remarks to the message,
   ! and gfortran's `print` reports nothing when a disk is full.
   interface
      subroutine c_exit(status) bind(c, name="exit")
         import :: c_int
         implicit none
         integer(c_int), value :: status
      end subroutine c_exit

      integer(c_int) function c_puts(line) bind(c, name="puts")
         import :: c_char, c_int
         implicit none
         ! allow(assumed-size)
         character(kind=c_char), intent(in) :: line(*)
      end function c_puts

      integer(c_int) function c_fflush(stream) bind(c, name="fflush")
         import :: c_int, c_ptr
         implicit none
         type(c_ptr), value :: stream
      end function c_fflush

      subroutine c_perror(message) bind(c, name="perror")
         import :: c_char
         implicit none
         ! allow(assumed-size)
         character(kind=c_char), intent(in) :: message(*)
      end subroutine c_perror
   end interface

contains

   subroutine refuse(message)
      character(len=*), intent(in) :: message
      call quit(message, 2)
   end subroutine refuse

   ! `line` is that of the case file, or 0.
   subroutine refuse_at(line, message)
      integer, intent(in) :: line
      character(len=*), intent(in) :: message
      call refuse(at_line(line)//message)
   end subroutine refuse_at

   subroutine warn_at(line, message)
      integer, intent(in) :: line
      character(len=*), intent(in) :: message
      character(len=:), allocatable :: warning

      warning = "warning: "//at_line(line)//message
      if (.not. allocated(warned)) warned = ""
      if (index(warned, warning) > 0) return
      warned = warned//warning
      write (error_unit, "(a)") warning
      flush (error_unit)
   end subroutine warn_at

   function at_line(line)
      integer, intent(in) :: line
      character(len=:), allocatable :: at_line

      at_line = ""
      if (line > 0) at_line = "line "//numeral(line)//": "
   end function at_line

   subroutine fail(message)
      character(len=*), intent(in) :: message
      call quit(message, 3)
   end subroutine fail

   subroutine quit(message, status)
      character(len=*), intent(in) :: message
      integer, intent(in) :: status

      write (error_unit, "(2a)") "error: ", message
      flush (error_unit)
      call c_exit(status)
   end subroutine quit

   ! Both are reals, so that the caller's products cannot overflow. `names` are the inputs to blame.
   subroutine require_size(steps, values, names)
      real, intent(in) :: steps, values
      character(len=*), intent(in) :: names

      if (steps > 2.0e9) call refuse("the run needs over 2e9 steps; reduce "//names)
      if (values > 1.0e8) call refuse("the run needs over 1e8 stored values; reduce "//names)
   end subroutine require_size

   ! `status` is as in run_control.f90.
   subroutine require_finished(status)
      integer, intent(in) :: status(2)

      if (status(1) == finished) return
      call fail("the run diverged at step "//numeral(status(2)) &
                //"; a shorter time or space step may cure it")
   end subroutine require_finished

   subroutine print_line(line)
      character(len=*), intent(in) :: line

      call require_written(c_puts(line//c_null_char))
      call require_written(c_fflush(c_null_ptr))
   end subroutine print_line

   ! Print the values, `width` to a line.
   subroutine print_rows(format, width, values)
      character(len=*), intent(in) :: format
      integer, intent(in) :: width
      real(real64), intent(in) :: values(:)
      integer :: k, last

      do k = 1, size(values), width
         last = min(k + width - 1, size(values))
         call require_written(c_puts(formatted(format, values(k:last))//c_null_char))
      end do
      call require_written(c_fflush(c_null_ptr))
   end subroutine print_rows

   ! Seventeen digits tell any two doubles apart.
   subroutine print_array(heading, values)
      character(len=*), intent(in) :: heading
      real(real64), intent(in) :: values(:)

      call print_line(heading)
      call print_rows("(3es26.16e3)", 3, values)
   end subroutine print_array

   subroutine require_written(status)
      integer(c_int), intent(in) :: status

      if (status >= 0) return
      call c_perror("error: cannot write the result"//c_null_char)  ! it adds the cause
      call c_exit(2)
   end subroutine require_written

   ! The values as one line, in a format that gives none of them over 26 columns.
   function formatted(format, values)
      character(len=*), intent(in) :: format
      real(real64), intent(in) :: values(:)
      character(len=:), allocatable :: formatted
      character(len=26*size(values)) :: line

      write (line, format) values
      formatted = trim(line)
   end function formatted

   function numeral(n)
      integer, intent(in) :: n
      character(len=:), allocatable :: numeral
      character(len=11) :: digits

      write (digits, "(i0)") n
      numeral = trim(digits)
   end function numeral

end module console
