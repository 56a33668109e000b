/* Ends on the picture if PICTURE is defined, else on the fields. */
#include "ui.h"

#include <avr/io.h>

#ifdef POLLED
/* A lap of the inner loop takes at least four cycles. */
static void finish(void)
{
    while (ui_is_busy())
        for (uint16_t us = ui_poll(); us; us--)
            for (volatile uint8_t laps = LCD_CPU_HZ / 4000001 + 1; laps; laps--) {
            }
}
#else
#define finish()
#endif

#ifdef TWO_DISPLAYS
#include "second.h"
#endif

int main(void)
{
    GPIOR0 = 1;
    ui_init();
#ifdef TWO_DISPLAYS
    second_init();
    second_main();
#endif
    ui_status(1234, false, "first");
    finish();
#ifdef PICTURE
    ui_logo();
#else
    ui_status(-5, true, "second");
#endif
    finish();
    GPIOR0 = 255;
    for (;;) {
    }
}
