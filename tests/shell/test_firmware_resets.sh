# An AVR that is reset after any change of a pin during a draw starts up to the right screen.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

resets() {
    sample "$@" -DONCE
    runs sweep=mcu-reset recovered=2
    [ "$(awk '/^tried/ { print $2 }' avr.txt)" -ge 10 ] || fail "$*: $(cat avr.txt)"
}

resets 16x2 4bit fields
resets 20x4 4bit-rw fields
resets 16x2 8bit fields
resets 16x2 i2c fields
resets st7920-64x32 4bit fields
resets st7920-64x32 serial fields
resets t6963c-64x16 8080 picture
resets t6963c-64x16 mmio picture
