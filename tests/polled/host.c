/* Calls at random moments of the work before them. Once the polls are done, the display must be
 * as if only the last screen and the actions since had been called, and no poll may have made
 * more than one transfer. With EAGER, polls have a clock and come too early. */
#include "lcdsim.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static LcdSim *sim;

#define LCD_SIM sim
#ifdef EAGER
#define LCD_MICROS() ((uint32_t)(lcdsim_time_ns(sim) / 4000 * 4))
#endif
#include "ui.c" /* NOLINT(bugprone-suspicious-include): the other way to name the pins */

#define CHECK(condition) ((condition) ? (void)0 : (printf("failed: %s\n", #condition), exit(1)))

static uint64_t transfers(void)
{
    return lcdsim_traffic(sim).instructions + lcdsim_traffic(sim).data;
}

static void poll(unsigned times)
{
    for (; times && ui_is_busy(); times--) {
        const uint64_t before = transfers();
        uint64_t wait_us = ui_poll();
        CHECK(transfers() - before <= 1);
#ifdef EAGER
        wait_us = wait_us / 2 + 1;
#endif
        lcdsim_wait_ns(sim, wait_us * 1000);
    }
}

static unsigned draw(unsigned bound)
{
    static uint32_t state = 1;

    state = state * 1664525 + 1013904223;
    return (state >> 8) % bound;
}

static lcdc_result call(unsigned which)
{
    if (which % 4 == 0)
        return ui_splash();
    if (which % 4 == 1)
        return ui_note((uint16_t)which);
    return ui_numbers(which * 400000, -(int32_t)which, which * 777, which % 3, "text", which & 4);
}

static void start(char **argv)
{
    lcdsim_close(sim);
    sim = lcdsim_open(&(LcdSimOptions){.module = argv[1], .bus = argv[2]});
    ui_init();
}

static void try_round(char **argv)
{
    static uint8_t dots[240 * 128];
    unsigned calls[8];
    unsigned count = 0;

    start(argv);
    for (unsigned left = 1 + draw(8); left; left--) {
        const unsigned which = draw(10000);
        if (which % 4 != 1)
            count = 0;
        if (call(which) == LCDC_OK)
            calls[count++] = which;
        poll(draw(4) ? draw(100) : draw(10000));
    }
    poll(1000000);
    CHECK(ui_poll() == LCDC_IDLE && !lcdsim_violations(sim));
    const size_t size = (size_t)lcdsim_size(sim).width * lcdsim_size(sim).height;
    memcpy(dots, lcdsim_dots(sim), size);
    start(argv);
    for (unsigned i = 0; i < count; i++) {
        call(calls[i]);
        poll(1000000);
    }
    CHECK(memcmp(dots, lcdsim_dots(sim), size) == 0);
}

int main(int argc, char **argv)
{
    CHECK(argc == 3);
    for (unsigned round = 0; round < 150; round++)
        try_round(argv);
    start(argv);
    for (uint16_t i = 0; i < 4; i++)
        CHECK(ui_note(i) == LCDC_OK);
    CHECK(ui_note(4) == LCDC_QUEUE_FULL);
    poll(1000000);
    CHECK(strncmp(lcdsim_text(sim, 0) + 12, "   3", 4) == 0);
    start(argv);
    /* A T6963C's repair is 4400 transfers, and most take a second poll. */
    for (unsigned lap = 0; lap < 35000; lap++) {
        ui_numbers(1234567890, 0, 1, 0, "loop", false);
        if (lap % 12000 == 11000)
            ui_repair();
        poll(1);
    }
    CHECK(strncmp(lcdsim_text(sim, 0), "1234567890loop", 14) == 0);
    lcdsim_close(sim);
    return 0;
}
