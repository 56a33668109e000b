/* avr-run FIRMWARE.elf MODULE BUS [NAME=VALUE]...
 *
 * Runs firmware to its end with a module on its pins, and fails if it breaks a rule.
 * Prints the screen's text, then "stack N" and each "phase N MICROSECONDS TRANSFERS".
 * Settings: mcu, hz, rom, font-width, oscillator, ms (stop after so long), pbm (a file to write).
 */
#include "cli/views.h"
#include "tests/firmware/avr_board.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char **settings;

static const char *setting(const char *name, const char *otherwise)
{
    for (char **at = settings; *at; at++)
        if (strncmp(*at, name, strlen(name)) == 0 && (*at)[strlen(name)] == '=')
            return *at + strlen(name) + 1;
    return otherwise;
}

static unsigned number(const char *name, const char *otherwise)
{
    return (unsigned)strtoul(setting(name, otherwise), NULL, 10);
}

static uint64_t transfers(const LcdSim *sim)
{
    return lcdsim_traffic(sim).instructions + lcdsim_traffic(sim).data;
}

static void print_phases(const AvrBoard *board, const uint64_t *transfers_before)
{
    printf("stack %u\n", avr_board_stack(board));
    for (unsigned phase = 1; phase < 255 && board->phase_cycles[phase]; phase++) {
        const unsigned next = board->phase_cycles[phase + 1] ? phase + 1 : 255;
        printf("phase %u %.1f %llu\n", phase,
               (double)(board->phase_cycles[next] - board->phase_cycles[phase]) * 1e6 /
                   board->avr->frequency,
               (unsigned long long)(transfers_before[next] - transfers_before[phase]));
    }
}

int main(int argc, char **argv)
{
    static AvrBoard board;
    static uint64_t transfers_before[256];
    Arena arena = {0};
    Context context = {.arena = &arena};
    Bus bus;

    if (argc < 4 || !bus_find(argv[3], &bus))
        return 2;
    settings = argv + 4;
    LcdSim *sim = lcdsim_open(&(LcdSimOptions){argv[2], argv[3], .rom = setting("rom", NULL),
                                               .font_width = number("font-width", "8"),
                                               .oscillator_percent = number("oscillator", "100")});
    if (!sim || !avr_board_open(&board, argv[1], setting("mcu", "atmega328p"),
                                number("hz", "16000000"), bus, sim))
        return 2;
    const uint64_t limit_ns = number("ms", "20000") * UINT64_C(1000000);
    for (bool running = true; running && lcdsim_time_ns(sim) < limit_ns;) {
        const uint8_t phase = board.phase;
        running = avr_board_step(&board);
        if (board.phase != phase)
            transfers_before[board.phase] = transfers(sim);
    }
    if (board.phase != 255 && !setting("ms", NULL))
        report_error(&context, (Place){0}, "the firmware did not mark its end");
    views_show(&context, &(Options){.text = true, .pbm = setting("pbm", NULL)}, &sim, 1);
    print_phases(&board, transfers_before);
    views_report_violations(&context, sim, NULL);
    messages_flush(&context);
    lcdsim_close(sim);
    arena_free(&arena);
    return context.errors > 0;
}
