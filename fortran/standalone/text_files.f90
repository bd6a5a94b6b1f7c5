! Reading a case file however it was saved, as pyrepro/formats/text.py does.
module text_files
   use, intrinsic :: iso_fortran_env, only: iostat_end
   use console, only: refuse
   implicit none
   private
   public :: text_of, newline

   character(len=*), parameter :: newline = achar(10)
   integer, parameter :: longest = 200000  ! characters
   integer, parameter :: line_feed = 10, carriage_return = 13, ctrl_z = 26, byte_order_mark = 65279

contains

   ! The text in ASCII. Every line ends with `newline`, and the only other white space is the blank.
   function text_of(path) result(text)
      character(len=*), intent(in) :: path
      character(len=:), allocatable :: text
      integer, allocatable :: codes(:)
      integer :: k, last

      allocate (codes, source=decoded(bytes_of(path)))
      last = size(codes)
      if (last > longest) call refuse(path//" is too long to be a case file")
      do while (last > 0)  ! DOS ended a file with Ctrl-Z
         if (all(codes(last) /= [0, ctrl_z])) exit
         last = last - 1
      end do
      if (any(codes(:last) == 0)) call refuse(path//" is not plain text; save it as UTF-8")
      do k = last - 1, 1, -1
         if (codes(k) /= carriage_return) cycle
         if (any(codes(k + 1) == [line_feed, -1])) codes(k) = -1
      end do
      codes = pack(codes(:last), codes(:last) /= -1 .and. codes(:last) /= byte_order_mark)
      text = repeat(newline, size(codes) + 1)
      do k = 1, size(codes)
         text(k:k) = in_ascii(codes(k))
      end do
   end function text_of

   ! One byte at a time, which also serves for a pipe. It stops once the file is clearly too long.
   function bytes_of(path) result(bytes)
      character(len=*), intent(in) :: path
      integer, allocatable :: bytes(:)
      character(len=1) :: byte
      integer :: unit, failure, length

      allocate (bytes(4*(longest + 1)))
      open (newunit=unit, file=path, status="old", action="read", access="stream", iostat=failure)
      if (failure /= 0) call refuse("cannot open "//path)
      do length = 0, size(bytes) - 1
         read (unit, iostat=failure) byte
         if (failure /= 0) exit
         bytes(length + 1) = ichar(byte)
      end do
      close (unit)
      if (failure /= 0 .and. failure /= iostat_end) call refuse("cannot read "//path)
      bytes = bytes(:length)
   end function bytes_of

   ! The number of each character. UTF-16 and UTF-32 show themselves by a mark, or by their zeros.
   function decoded(bytes) result(codes)
      integer, intent(in) :: bytes(:)
      integer, allocatable :: codes(:)
      integer :: start(4), n

      n = size(bytes)
      start = reshape(bytes, [4], pad=[1])
      if (all(start == [255, 254, 0, 0]) .and. mod(n, 4) == 0) then
         codes = bytes(1::4) + 256*bytes(2::4) + 65536*bytes(3::4)
      else if (all(start == [0, 0, 254, 255]) .and. mod(n, 4) == 0) then
         codes = bytes(4::4) + 256*bytes(3::4) + 65536*bytes(2::4)
      else if ((all(start(:2) == [255, 254]) .or. start(2) == 0) .and. mod(n, 2) == 0) then
         codes = bytes(1::2) + 256*bytes(2::2)
      else if ((all(start(:2) == [254, 255]) .or. start(1) == 0) .and. mod(n, 2) == 0) then
         codes = bytes(2::2) + 256*bytes(1::2)
      else
         codes = from_utf8(bytes)
      end if
   end function decoded

   ! A byte that starts no character of UTF-8 is from an older code page, and stands for itself.
   function from_utf8(bytes) result(codes)
      integer, intent(in) :: bytes(:)
      integer, allocatable :: codes(:)
      integer :: k, more, i

      codes = bytes
      do k = 1, size(bytes)
         more = count(bytes(k) >= [192, 224, 240])  ! how many bytes of the form 10xxxxxx follow
         if (more == 0 .or. k + more > size(bytes)) cycle
         if (any(bytes(k + 1:k + more)/64 /= 2)) cycle
         codes(k) = mod(bytes(k), 2**(6 - more))
         do i = k + 1, k + more
            codes(k) = 64*codes(k) + mod(bytes(i), 64)
            codes(i) = -1
         end do
      end do
      codes = pack(codes, codes /= -1)
   end function from_utf8

   ! Word processors and web pages have blanks and minus signs of their own.
   pure character(len=1) function in_ascii(code)
      integer, intent(in) :: code

      select case (code)
      case (33:126)
         in_ascii = achar(code)
      case (line_feed, carriage_return)
         in_ascii = newline
      case (9, 11, 12, 32, 160, 8192:8202, 8239, 12288)
         in_ascii = " "
      case (150, 8211, 8722)
         in_ascii = "-"
      case default
         in_ascii = "?"
      end select
   end function in_ascii

end module text_files
