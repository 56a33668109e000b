# With --async the i2c, serial and mmio buses draw the same, and keep the controller's pace.
. "$ROOT/tests/firmware/sample.sh"

cat >main.c <<'END'
#include "sample.h"
#include <avr/io.h>
#include <util/delay_basic.h>
int main(void)
{
    sample_init();
    sample_fields(-215, true);
    for (uint16_t us; (us = sample_poll()) != LCDC_IDLE;)
        for (; us; us--)
            _delay_loop_1(5); /* 15 cycles, and more for this loop */
    GPIOR0 = 255;
}
END
hz=16000000
for target in '20x4 i2c' '144x32 serial' '16x2 mmio' '240x64 mmio'; do
    read -r module bus <<<"$target"
    "$lcdc" build "$firmware/sample.lcd" -m $module --bus $bus --async -o out
    cp "$firmware/board.h" out/sample_board.h
    avr_build f.elf -Iout main.c out/sample.c
    "$lcdc" run "$firmware/sample.lcd" -m $module --screen fields --set temp=-215 --set pump=on --pbm host.pbm
    runs fault=slow-oscillator
done
