/* Draws while an interrupt keeps turning over the pins in SPARE_B and SPARE_D, levels and
 * directions alike. GPIOR1 ends as 1 if one was found changed, or 2 if it hardly ran. */
#include "sample.h"

#include <avr/interrupt.h>
#include <avr/io.h>

static volatile uint8_t was_changed;
static volatile uint16_t turns;

ISR(TIMER0_COMPA_vect)
{
    const uint8_t expected = turns++ & 1 ? 0xFF : 0;

    if ((((PORTB ^ expected) | (DDRB ^ expected)) & SPARE_B) ||
        (((PORTD ^ expected) | (DDRD ^ expected)) & SPARE_D))
        was_changed = 1;
    PORTB ^= SPARE_B;
    DDRB ^= SPARE_B;
    PORTD ^= SPARE_D;
    DDRD ^= SPARE_D;
}

int main(void)
{
    TCCR0A = 1 << WGM01;
    TCCR0B = 1 << CS00;
    TIMSK0 = 1 << OCIE0A;
    OCR0A = 150;
    sei();
    GPIOR0 = 1;
    sample_init();
    for (uint8_t lap = 0; lap < 60; lap++) {
        OCR0A = (uint8_t)(150 + lap); /* so that it falls on every instruction in time */
        sample_fields(lap, lap & 1);
    }
    sample_fields(-215, true);
    cli();
    GPIOR1 = was_changed ? 1 : turns < 1000 ? 2 : 0;
    GPIOR0 = 255;
    for (;;) {
    }
}
