# An AVR that is reset at any point of a draw on a parallel bus starts up to the right screen.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

for target in '16x2 4bit' '20x4 4bit-rw' '16x2 8bit' 'st7920-64x32 4bit'; do
    sample $target fields -DONCE
    sweeps mcu-reset 2
done
for bus in 8080 mmio; do
    sample t6963c-64x16 $bus picture -DONCE
    sweeps mcu-reset 2
done
