/* Starts up, draws, recovers and draws again, as phases 1 to 4. Each leaves its result in GPIOR1.
 * -DPICTURE chooses the screen, -DREPAIR the recovery, and -DONCE ends after phase 2. */
#include "sample.h"

#include <avr/io.h>

static lcdc_result draw(void)
{
#ifdef PICTURE
    return sample_picture();
#else
    return sample_fields(-215, true);
#endif
}

#ifdef REPAIR
#define recover sample_repair
#else
#define recover sample_init
#endif

int main(void)
{
    GPIOR0 = 1;
    GPIOR1 = sample_init();
    GPIOR0 = 2;
    GPIOR1 = draw();
#ifndef ONCE
    GPIOR0 = 3;
    GPIOR1 = recover();
    GPIOR0 = 4;
    GPIOR1 = draw();
#endif
    GPIOR0 = 255;
    for (;;) {
    }
}
