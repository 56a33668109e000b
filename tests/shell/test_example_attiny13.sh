# The ATtiny13 example fits, follows its input, and takes a display that is plugged in late.
. "$ROOT/tests/support/shell.sh"

make -s -C "$ROOT/examples/attiny13" LCDC="$lcdc" OUT="$PWD/out"
run() {
    "$avr_run" out/meter.elf 16x2 i2c mcu=attiny13 hz=1200000 pins=SDA:B0,SCL:B1 "$@" >avr.txt
}

# 1000 and 4000 of 5000 mV are 204 and 818 of 1023.
run ms=150 adc2=1000,4000
grep -x 'ADC  204 *' avr.txt
run ms=400 adc2=1000,4000
grep -x 'ADC  818 *' avr.txt
static=$(avr-size out/meter.elf | awk 'NR == 2 { print $2 + $3 }')
[ $((static + $(awk '/^stack/ { print $2 }' avr.txt))) -le 64 ]

run ms=600 adc2=4000 fault=no-module=0..300ms
grep -x 'ADC  818 *' avr.txt
