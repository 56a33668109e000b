/* Shows examples/demo.lcd on an ATmega328P. */
#include "demo.h"

int main(void)
{
    demo_init();
    demo_demo();
    for (;;) {
    }
}
