# An AVR that is reset at any bit of a serial draw starts up to the right screen.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

sample st7920-64x32 serial fields -DONCE
sweeps mcu-reset 2
