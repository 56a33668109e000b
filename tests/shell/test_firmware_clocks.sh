# An ATmega328P at 1, 8 and 16 MHz shows what the host shows, and pauses for as long as it is told.
. "$ROOT/tests/firmware/sample.sh"

for HZ in 1000000 8000000 16000000; do
    for target in '16x2 4bit' '20x4 i2c' '144x32 serial' '240x64 8080' '16x4 mmio'; do
        for screen in fields picture; do
            sample $target $screen
            runs
            results ''
        done
    done
done

cat >pause.lcd <<'END'
action brief { delay 5ms }
action long_ { delay 1100ms }
END
cat >main.c <<'END'
#include "pause.h"
#include <avr/io.h>
int main(void)
{
    GPIOR0 = 1;
    pause_init();
    GPIOR0 = 2;
    pause_brief();
    GPIOR0 = 3;
    pause_long_();
    GPIOR0 = 255;
}
END
module=16x2 bus=4bit
"$lcdc" build pause.lcd -m $module -o out
cp "$firmware/board.h" out/pause_board.h
for hz in 1000000 3686400 8000000 16000000; do
    HZ=$hz avr_build f.elf -Iout main.c out/pause.c
    "$avr_run" f.elf $module $bus hz=$hz >avr.txt
    phase_takes 2 5000 5250
    phase_takes 3 1100000 1111000
done
