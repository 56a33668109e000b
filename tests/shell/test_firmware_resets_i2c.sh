# An AVR that is reset at any bit of a draw on i2c frees the bus and starts up to the right screen.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

sample 16x2 i2c fields -DONCE
sweeps mcu-reset 2
