#include "cli/views.h"

#include "backends/sim/glass.h"
#include "backends/sim/terminal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { PIPE_COLUMNS = 122 }; /* just enough for the widest of the five modules */

static unsigned terminal_columns(void)
{
    const char *setting = getenv("COLUMNS");
    struct winsize size;

    if (setting && strtoul(setting, NULL, 10))
        return (unsigned)strtoul(setting, NULL, 10);
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : PIPE_COLUMNS;
}

static void print_codes(const LcdSim *sim)
{
    const LcdSimSize size = lcdsim_size(sim);

    for (unsigned row = 0; row < size.rows; row++)
        for (unsigned col = 0; col < size.cols; col++)
            printf("%02X%c", lcdsim_code(sim, col, row), col + 1 < size.cols ? ' ' : '\n');
}

static void print_module(const Options *options, LcdSim *sim)
{
    for (unsigned row = 0; options->text && row < lcdsim_size(sim).rows; row++)
        puts(lcdsim_text(sim, row));
    if (options->codes)
        print_codes(sim);
    if (!options->text && !options->codes) {
        char *drawing = terminal_drawing(sim, terminal_columns(), wants_colour(STDOUT_FILENO));
        fputs(drawing ? drawing : "", stdout);
        free(drawing);
    }
}

static OutputFile pbm_file(Arena *arena, const char *path, LcdSim *sim)
{
    const LcdSimSize size = lcdsim_size(sim);
    const uint8_t *dots = lcdsim_dots(sim);
    Bytes bytes = {0};

    bytes_printf(arena, &bytes, "P4\n%u %u\n", size.width, size.height);
    for (unsigned y = 0; y < size.height; y++) {
        for (unsigned x = 0; x < size.width; x++) {
            if (x % 8 == 0)
                bytes_add_byte(arena, &bytes, 0);
            bytes.items[bytes.count - 1] |= (uint8_t)(*dots++ << (7 - x % 8));
        }
    }
    return (OutputFile){path, bytes.items, bytes.count};
}

static OutputFile png_file(Context *context, const char *path, LcdSim *const *sims, size_t count)
{
    const Photo photo = glass_photo(sims, count);
    size_t size = 0;
    uint8_t *bytes = photo_png(&photo, &size);
    const OutputFile file = {path, bytes ? arena_copy(context->arena, bytes, size) : NULL, size};

    free(photo.pixels);
    free(bytes);
    return file;
}

bool views_show(Context *context, const Options *options, LcdSim *const *sims, size_t count)
{
    const bool prints = options->text || options->codes || (!options->pbm && !options->png);
    OutputFiles files = {0};

    for (size_t i = 0; prints && i < count; i++) {
        if (count > 1)
            printf("%s%s\n", i ? "\n" : "", lcdsim_name(sims[i]));
        print_module(options, sims[i]);
    }
    if (options->pbm)
        PUSH(context->arena, files, pbm_file(context->arena, options->pbm, sims[0]));
    if (options->png)
        PUSH(context->arena, files, png_file(context, options->png, sims, count));
    EACH (file, files) {
        if (!file->bytes) {
            report_error(context, (Place){0}, "out of memory while drawing '%s'", file->name);
            return false;
        }
    }
    return files_write(context, &files);
}

void views_report_violations(Context *context, const LcdSim *sim, const Table *table)
{
    uint64_t shown[LCDSIM_RULE_COUNT] = {0};

    for (size_t i = 0; lcdsim_violation(sim, i); i++) {
        const LcdSimViolation *violation = lcdsim_violation(sim, i);
        const Place place = table ? table_origin(table, violation->tag) : (Place){0};
        report_error(context, place, "%s at %.3f ms%s: %s [%s]", lcdsim_name(sim),
                     (double)violation->time_ns / 1e6,
                     table && !place.source
                         ? arena_printf(context->arena, ", code offset %u", violation->tag)
                         : "",
                     violation->message, lcdsim_rule_name(violation->rule));
        shown[violation->rule]++;
    }
    for (LcdSimRule rule = 0; rule < LCDSIM_RULE_COUNT; rule++)
        if (lcdsim_violations_of(sim, rule) > shown[rule])
            report_error(context, (Place){0}, "%s: %" PRIu64 " more [%s]", lcdsim_name(sim),
                         lcdsim_violations_of(sim, rule) - shown[rule], lcdsim_rule_name(rule));
}
