#include "menu.h"

#include <avr/io.h>

int main(void)
{
    GPIOR0 = 1;
    menu_init();
    GPIOR0 = 2;
    for (uint8_t page = 0; page < 32; page++)
        menu_show(page);
    GPIOR0 = 255;
    for (;;) {
    }
}
