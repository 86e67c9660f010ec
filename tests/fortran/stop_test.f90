! Without stat, a failure stops the program with its message.
program stop_test
  use mcsample
  implicit none
  type(mcs_target) :: target
  call target%create(-1)
end program
