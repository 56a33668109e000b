# An STM8 with a whole port as the data lines of a T6963C.
. "$ROOT/tests/sdcc/checks.sh"
MCU=stm8 HZ=16000000

picture t6963c-128x16 8080
