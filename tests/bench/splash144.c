#include "splash144.h"

#include <avr/io.h>

int main(void)
{
    GPIOR0 = 1;
    splash144_init();
    GPIOR0 = 2;
    splash144_main();
    GPIOR0 = 255;
    for (;;) {
    }
}
