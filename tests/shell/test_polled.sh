# --async: right whenever the calls come, and no poll over 40 us (640 cycles) on a 16 MHz AVR.
. "$ROOT/tests/support/shell.sh"

check() {
    "$lcdc" build "$ROOT/tests/polled/ui.lcd" -m $1 --bus $2 --async -o out
    cc -std=c99 -O1 -Wall -Wextra -Wconversion -Werror ${3:-} -Iout -I"$ROOT/backends/sim" -o host \
        "$ROOT/tests/polled/host.c" "$BUILD/liblcdsim.a"
    ./host $1 $2

    cp "$ROOT/tests/firmware/board.h" out/ui_board.h
    avr_build f.elf -Iout "$ROOT/tests/polled/avr.c" out/ui.c
    "$avr_run" f.elf $1 $2 ms=5000 >screen
    grep -q '^4000000    123' screen
    cycles=$(sed -n 's/^4000000123  *\([0-9][0-9]*\) *$/\1/p' screen)
    echo "$1 $2: the longest poll takes $cycles cycles"
    [ "$cycles" -gt 100 ] && [ "$cycles" -le 640 ] || fail 'that is over 40 us'
}

check 16x2 4bit
check 16x4 8bit -DEAGER
check 20x4 4bit-rw
check 144x32 4bit-rw -DEAGER
check 144x32 8bit
check 240x128 8080
