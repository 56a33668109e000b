#include "thermostat.h"
#include "ui.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#define ASSERT_ROW(lcd, row, text) assert(strcmp(lcdsim_text(lcd, row), text) == 0)

int main(void)
{
    LcdSim *lcd = ui_lcdsim_open();

    thermostat_start();
    thermostat_update(190);
    ASSERT_ROW(lcd, 0, "Café      19.0°C");
    ASSERT_ROW(lcd, 1, "Heating on      ");

    thermostat_update(200);
    ASSERT_ROW(lcd, 1, "Heating on      ");
    thermostat_update(206);
    ASSERT_ROW(lcd, 1, "Heating off     ");

    thermostat_update(-500);
    ASSERT_ROW(lcd, 0, "  Sensor fault  ");

    assert(lcdsim_violations(lcd) == 0);
    lcdsim_close(lcd);
    puts("passed");
    return 0;
}
