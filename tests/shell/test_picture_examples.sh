# The examples with pictures, as AVR firmware, against the host dot for dot. The firmware updates
# a screen that is up, and the host draws the last values afresh.
. "$ROOT/tests/support/shell.sh"

# compare NAME MODULE BUS CALLS OPTION...
compare() {
    local script=$ROOT/examples/$1/$1.lcd
    "$lcdc" build "$script" -m $2 --bus $3 -o out
    cp "$ROOT/tests/firmware/board.h" out/$1_board.h
    cat >main.c <<END
#include "$1.h"
#include <avr/io.h>
int main(void) { $1_init(); $4; GPIOR0 = 255; for (;;) {} }
END
    avr_build f.elf -Iout main.c out/$1.c
    "$avr_run" f.elf $2 $3 pbm=avr.pbm >avr.txt
    "$lcdc" run "$script" -m $2 --bus $3 --pbm host.pbm "${@:5}" 2>messages
    [ ! -s messages ]
    cmp avr.pbm host.pbm
    [ "$(tail -c 512 avr.pbm | tr -d '\0' | wc -c)" -gt 100 ]
}

compare panel 240x128 8080 'panel_boiler(1234, 255, 100, false, true, true, 23, 59); panel_repair();
    panel_boiler(9, 0, 5, false, true, true, 23, 59); panel_boiler(685, 17, 72, true, true, false, 14, 5)' \
    --set flow=685 --set pressure=17 --set power=72 --set burner=on --set pump=on \
    --set hour=14 --set minute=5
compare chinese 144x32 4bit 'chinese_water(100, false); chinese_water(68, true)' \
    --set temp=68 --set heating=on
grep -F 鍋爐水溫 avr.txt
compare animation st7920-128x64 8bit-rw 'animation_start()'
