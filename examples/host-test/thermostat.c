#include "thermostat.h"

#include "ui.h"

enum { ON_BELOW = 195, OFF_ABOVE = 205, COLDEST_READING = -400 };

static bool heating;

void thermostat_start(void)
{
    heating = false;
    ui_init();
}

void thermostat_update(int16_t tenths)
{
    if (tenths < COLDEST_READING) {
        heating = false;
        ui_alarm();
        return;
    }
    heating = tenths < ON_BELOW || (heating && tenths <= OFF_ABOVE);
    ui_status(tenths, heating);
}
