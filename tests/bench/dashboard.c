#include "dashboard.h"

#include <avr/io.h>

static volatile uint8_t hours = 12, minutes = 34, seconds = 56, target = 22, fan = 45;
static volatile int16_t temp = 215;
static volatile bool pump = true;

static void update(void)
{
    dashboard_status(hours, minutes, seconds, temp, target, pump, fan);
}

int main(void)
{
    GPIOR0 = 1;
    dashboard_init();
    GPIOR0 = 2;
    update();
    GPIOR0 = 3;
    seconds = 57;
    update();
    GPIOR0 = 255;
    for (;;) {
    }
}
