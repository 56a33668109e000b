# A program with every feature, as AVR firmware on each parallel bus, against the host.
. "$ROOT/tests/support/shell.sh"
script=$ROOT/tests/firmware/everything.lcd

compare() {
    "$lcdc" build "$script" -m $1 --bus $2 -o out
    cp "$ROOT/tests/firmware/board.h" out/everything_board.h
    avr_build f.elf -Iout "$ROOT/tests/firmware/everything.c" out/everything.c
    "$avr_run" f.elf $1 $2 hz="${HZ:-16000000}" pbm=avr.pbm >avr.txt
    grep -F -- '-007-123.45abcd' avr.txt
    "$lcdc" run "$script" -m $1 --bus $2 --pbm host.pbm \
        --screen values --set a=-7 --set b=-12345 --set c=43981 --set on=1 --set name=ab \
        --screen note --set n=8 --screen neighbour
    cmp avr.pbm host.pbm
}

for bus in 4bit 4bit-rw 8bit 8bit-rw; do
    compare 16x2 $bus
    compare 144x32 $bus
done
compare 16x4 4bit
compare 20x4 4bit-rw
compare 40x4 4bit-rw
compare 240x128 8080
HZ=1000000 compare 20x4 4bit
HZ=20000000 compare 240x128 8080
