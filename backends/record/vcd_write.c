/* Every signal is one bit wide and never x or z, since sigrok reads nothing else. */
#include "backends/record/vcd_write.h"

#include "backends/record/pins.h"
#include "backends/sim/sim.h"

#include <inttypes.h>

static char code_of(LcdSimPin pin)
{
    return (char)('a' + pin);
}

VcdWriter vcd_write_start(FILE *out, const LcdSim *sim)
{
    const VcdWriter writer = {.out = out,
                              .pins = pins_used(&sim->module, sim->bus),
                              .time_ns = lcdsim_time_ns(sim),
                              .levels = lcdsim_sense(sim)};

    fprintf(out, "$version lcdc $end\n$comment %s, bus %s $end\n", lcdsim_name(sim),
            bus_name(sim->bus));
    fputs("$timescale 1 ns $end\n$scope module lcd $end\n", out);
    for (unsigned i = 0; i < LCDSIM_PIN_COUNT; i++) {
        const LcdSimPin pin = (LcdSimPin)((LCDSIM_RS + i) % LCDSIM_PIN_COUNT); /* data last */
        if (writer.pins & LCDSIM_BIT(pin))
            fprintf(out, "$var wire 1 %c %s $end\n", code_of(pin), pin_name(pin));
    }
    fputs("$upscope $end\n$enddefinitions $end\n", out);
    return writer;
}

/* Returns whether there was anything to write. */
static bool put(VcdWriter *writer, uint64_t time_ns, uint32_t levels)
{
    const uint32_t moved = writer->pins & (writer->started ? levels ^ writer->written : ~0U);

    if (!moved)
        return false;
    fprintf(writer->out, "#%" PRIu64 "\n", time_ns);
    for (LcdSimPin pin = 0; pin < LCDSIM_PIN_COUNT; pin++) {
        const char line[] = {levels & LCDSIM_BIT(pin) ? '1' : '0', code_of(pin), '\n'};
        if (moved & LCDSIM_BIT(pin))
            fwrite(line, sizeof line, 1, writer->out);
    }
    writer->written = levels;
    writer->written_ns = time_ns;
    writer->started = true;
    return true;
}

/* The host's instructions take no time, and one instant has no order. So where C/D has moved just
 * before a strobe starts, it is written a nanosecond early. */
static void keep_cd_ahead(VcdWriter *writer, uint32_t levels)
{
    const uint32_t strobes = LCDSIM_BIT(LCDSIM_WR) | LCDSIM_BIT(LCDSIM_RD);
    const uint32_t cd_moved = (writer->levels ^ writer->written) & LCDSIM_BIT(LCDSIM_CD);

    if (writer->started && (writer->levels & ~levels & strobes) &&
        writer->written_ns + 1 < writer->time_ns)
        put(writer, writer->time_ns - 1, writer->written ^ cd_moved);
}

void vcd_write_lines(VcdWriter *writer, uint64_t time_ns, uint32_t levels)
{
    if (time_ns != writer->time_ns)
        put(writer, writer->time_ns, writer->levels);
    else
        keep_cd_ahead(writer, levels);
    writer->time_ns = time_ns;
    writer->levels = levels;
}

/* Readers show a change only if some time follows it. */
void vcd_write_end(VcdWriter *writer, uint64_t time_ns)
{
    const bool ends_on_change =
        put(writer, writer->time_ns, writer->levels) && time_ns == writer->time_ns;

    fprintf(writer->out, "#%" PRIu64 "\n", time_ns + ends_on_change);
}
