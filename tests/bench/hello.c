#include "hello.h"

#include <avr/io.h>

int main(void)
{
    GPIOR0 = 1;
    hello_init();
    GPIOR0 = 2;
    hello_main();
    GPIOR0 = 255;
    for (;;) {
    }
}
