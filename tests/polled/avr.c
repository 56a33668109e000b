/* Polls from the main loop and then from a timer interrupt, and ends by showing the longest poll
 * in cycles. */
#include "ui.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <util/delay.h>

static uint16_t longest;

static uint16_t __attribute__((noinline)) timed_poll(void)
{
    TCNT1 = 0;
    const uint16_t wait_us = ui_poll();
    const uint16_t cycles = TCNT1;

    if (cycles > longest)
        longest = cycles;
    return wait_us;
}

static void poll(uint16_t times)
{
    for (; times && ui_is_busy(); times--)
        for (uint16_t us = timed_poll(); us; us--)
            _delay_us(1);
}

/* Every 128 us. */
ISR(TIMER0_OVF_vect)
{
    static uint16_t wait_us;

    wait_us = wait_us > 128 && wait_us != LCDC_IDLE ? wait_us - 128 : 0;
    if (!wait_us) {
        wait_us = timed_poll();
        wait_us += wait_us && wait_us != LCDC_IDLE ? 128 : 0;
    }
}

int main(void)
{
    TCCR1B = 1 << CS10;
    ui_init();
    ui_numbers(UINT32_MAX, INT32_MIN, 1, 0, "abc", false);
    poll(UINT16_MAX);
    ui_numbers(0, -1, UINT32_MAX, 0, "abc", true);
    poll(UINT16_MAX);
    ui_numbers(UINT32_MAX, 0, UINT32_MAX, 2, "", true);
    poll(UINT16_MAX);
    for (uint8_t d = 3; d < 5; d++) {
        ui_numbers(UINT32_MAX, INT32_MIN, 3, d, "", true);
        poll(UINT16_MAX);
    }
    ui_repair();
    poll(UINT16_MAX);

    TCCR0B = 1 << CS01;
    TIMSK0 = 1 << TOIE0;
    sei();
    ui_splash();
    _delay_ms(500);
    for (uint16_t i = 0; i < 3000; i++)
        ui_numbers(i, i, 7, i % 3, "busy", false);
    ui_numbers(4000000123, 0, 1000, 1, "", false);
    while (ui_is_busy()) {
    }
    ui_note(longest);
    while (ui_is_busy()) {
    }
    GPIOR0 = 255;
    for (;;) {
    }
}
