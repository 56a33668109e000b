#include "splash240.h"

#include <avr/io.h>

int main(void)
{
    GPIOR0 = 1;
    splash240_init();
    GPIOR0 = 2;
    splash240_main();
    GPIOR0 = 255;
    for (;;) {
    }
}
