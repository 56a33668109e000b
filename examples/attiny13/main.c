/* Shows the voltage on PB4 of an ATtiny13, which has 1 KB of flash and 64 bytes of RAM. */
#include "meter.h"

#include <avr/io.h>

static uint16_t read_adc(void)
{
    ADMUX = 2; /* PB4, against the supply */
    ADCSRA = 1 << ADEN | 1 << ADSC | 1 << ADPS1 | 1 << ADPS0;
    while (ADCSRA & 1 << ADSC) {
    }
    return ADC;
}

/* Starting again after any error lets the display be plugged in at any time. */
int main(void)
{
    for (;;) {
        lcdc_result result = meter_init();
        while (result == LCDC_OK)
            result = meter_reading(read_adc());
    }
}
