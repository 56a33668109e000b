/* An Arduino core on a PC, with a 16x2 on pins RS=0, RW=9, E=10 and D4 to D7=4 to 7. Its pins take
 * no time and its delays are a microsecond short, which is the worst that a fast board can do. */
#include "Arduino.h"
#include "lcdsim.h"
#include "ui.h"

#include <assert.h>
#include <string.h>

static LcdSim *sim;

static LcdSimPin line_of(uint8_t pin)
{
    return pin ? (LcdSimPin)pin : LCDSIM_RS;
}

void pinMode(uint8_t pin, uint8_t mode)
{
    lcdsim_pin_direct(sim, line_of(pin), mode == OUTPUT);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    lcdsim_pin_write(sim, line_of(pin), level == HIGH);
}

int digitalRead(uint8_t pin)
{
    return (int)(lcdsim_sense(sim) >> line_of(pin) & 1);
}

void delayMicroseconds(unsigned us)
{
    lcdsim_wait_ns(sim, us ? (us - 1) * 1000U : 0);
}

#ifdef ESP8266
static unsigned flash_reads, yields;

uint8_t pgm_read_byte(const uint8_t *pointer)
{
    flash_reads++;
    return *pointer;
}

void optimistic_yield(uint32_t interval_us)
{
    yields += interval_us > 0;
}
#endif

int main(void)
{
    sim = lcdsim_open(&(LcdSimOptions){.module = "16x2", .bus = "4bit-rw"});
    assert(ui_init() == LCDC_OK && ui_status(-5, true, "second") == LCDC_OK);
    assert(strstr(lcdsim_text(sim, 0), " -0.5C ON"));
    assert(ui_show(UI_LOGO) == LCDC_OK && strstr(lcdsim_text(sim, 0), "Boiler"));
    assert(!lcdsim_violations(sim));
#ifdef ESP8266
    assert(flash_reads > 50 && yields);
#endif

    const uint64_t before_ns = lcdsim_time_ns(sim);
    lcdsim_set_fault(sim, LCDSIM_STUCK_BUSY, true);
    assert(ui_status(0, false, "") == LCDC_TIMEOUT);
    const uint64_t waited_ms = (lcdsim_time_ns(sim) - before_ns) / 1000000;
    assert(waited_ms >= 6 && waited_ms < 100); /* the slowest clear, and the promise */
    lcdsim_close(sim);
    return 0;
}
