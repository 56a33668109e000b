#include "pause.h"

#include <avr/io.h>

int main(void)
{
    GPIOR0 = 1;
    pause_init();
    GPIOR0 = 2;
    pause_rest();
    GPIOR0 = 255;
    for (;;) {
    }
}
