#include "everything.h"

#include <avr/io.h>

int main(void)
{
    everything_init();
    everything_show(EVERYTHING_FIRST);
    everything_values(5, 0, 7, false, "long name");
    everything_repair();
    everything_values(5, 1, 7, false, "");
    everything_values(-7, -12345, 43981, true, "ab");
    everything_note(8);
    everything_neighbour();
    GPIOR0 = 255;
    for (;;) {
    }
}
