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
static bool flush(VcdWriter *writer)
{
    const uint32_t moved =
        writer->pins & (writer->started ? writer->levels ^ writer->written : ~0U);

    if (!moved)
        return false;
    fprintf(writer->out, "#%" PRIu64 "\n", writer->time_ns);
    for (LcdSimPin pin = 0; pin < LCDSIM_PIN_COUNT; pin++) {
        const char line[] = {writer->levels & LCDSIM_BIT(pin) ? '1' : '0', code_of(pin), '\n'};
        if (moved & LCDSIM_BIT(pin))
            fwrite(line, sizeof line, 1, writer->out);
    }
    writer->written = writer->levels;
    writer->started = true;
    return true;
}

void vcd_write_lines(VcdWriter *writer, uint64_t time_ns, uint32_t levels)
{
    if (time_ns != writer->time_ns)
        flush(writer);
    writer->time_ns = time_ns;
    writer->levels = levels;
}

/* Readers show a change only if some time follows it. */
void vcd_write_end(VcdWriter *writer, uint64_t time_ns)
{
    const bool ends_on_change = flush(writer) && time_ns == writer->time_ns;

    fprintf(writer->out, "#%" PRIu64 "\n", time_ns + ends_on_change);
}
