/* A VCD from anywhere, played on a module with every view attached. Its size chooses the module,
 * the start and the map, so that a seed is a plain recording. */
#include "backends/record/meaning.h"
#include "backends/record/replay.h"
#include "backends/sim/terminal.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void explain(void *sim, const LcdSimTransfer *transfer)
{
    if (!*transfer_meaning(sim, transfer).text)
        abort();
}

static void play(Replay *replay)
{
    static Shot shot;
    LcdSim *sim = replay_open(replay);

    if (!sim)
        return;
    lcdsim_observe(sim, &(LcdSimObserver){.context = sim, .transfer = explain});
    if (replay_run(replay, sim) && lcdsim_traffic(sim).data) {
        shot_take(&shot, sim);
        free(terminal_drawing(&shot, 1, (Terminal){.columns = 40}));
    }
    lcdsim_close(sim);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const modules[] = {"16x2", "hd44780-40x4", "144x32", "240x128", "20x4"};
    static Replay replay;
    const VcdError *error = &replay.reader.scanner.error;
    FILE *in = size ? fmemopen((void *)data, size, "rb") : NULL;

    if (!in)
        return 0;
    memset(&replay, 0, offsetof(Replay, opening));
    replay.opening_count = 0;
    replay.options.module = modules[size % 5];
    replay.start = (ReplayStart)(size % 3);
    if (size % 7 == 0)
        replay.map = (PinMap){.pins[LCDSIM_E] = "top.control[1]", .data = "port"};
    replay.reader.scanner.in = in;
    play(&replay);
    if (*error->excerpt && error->place.column > strlen(error->excerpt) + 1)
        abort(); /* the caret would stand beyond its line */
    fclose(in);
    return 0;
}
