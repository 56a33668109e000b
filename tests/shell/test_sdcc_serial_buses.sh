# The i2c and serial buses on plain pins, and that ucsim-run notices firmware that is wrong.
. "$ROOT/tests/sdcc/checks.sh"

# hello MODULE BUS
hello() {
    sdcc_generate "$ROOT/tests/bench/hello.lcd" $1 $2
    firmware "$ROOT/tests/bench/hello.c" hello
    run $1 $2 && grep -F 'Hello, world!' mcu.txt
}

MCU=8051 HZ=11059200
hello 16x2 i2c
RUN_HZ=$((4 * HZ)) expect_exit 1 power hello 16x2 4bit
FLAGS=-DSECOND_DISPLAY expect_exit 1 'other pins' hello 16x2 4bit

MCU=stm8 HZ=16000000
hello 16x2 i2c
hello 144x32 serial
