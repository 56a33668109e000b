// Shows the fields of tests/sdcc/ui.lcd, and then its picture until the end.
#include "ui.h"

void setup()
{
    ui_init();
    ui_status(-5, true, "second");
    FINISH;
    delay(500);
    ui_logo();
    FINISH;
    GPIOR0 = 255;
}

void loop() {}
