#include "cli/trace.h"

#include "cli/session.h"

#include <inttypes.h>
#include <stdio.h>

enum { MEANING_COLUMNS = 39 };

void trace_start(Trace *trace, Arena *arena, const LcdSim *sim, const Table *table,
                 const char *file)
{
    *trace =
        (Trace){.sim = sim, .table = table, .arena = arena, .path = text_printable(arena, file)};
    printf("%12s  %-11s %-4s  %-*s %s\n", "ms", "transfer", "byte", MEANING_COLUMNS, "meaning",
           "from");
}

static void print_origin(Trace *trace, uint32_t tag)
{
    unsigned column;

    if (!trace->table) {
        printf("%s:%" PRIu32 "\n", trace->path, tag);
        return;
    }
    const Place place = table_origin(trace->table, tag);
    if (!place.source) {
        const Entry *entry = trace->table->entries.items;
        EACH (later, trace->table->entries)
            entry = later->offset <= tag ? later : entry;
        printf("%s+%" PRIu32 "\n", session_name(entry), tag - entry->offset);
        return;
    }
    if (place.source != trace->place.source) {
        Arena scratch = arena_child(trace->arena);
        snprintf(trace->script, sizeof trace->script, "%s",
                 text_printable(&scratch, place.source->path));
        arena_free(&scratch);
    }
    if (place.source != trace->place.source || place.offset != trace->place.offset)
        place_position(place, &trace->line, &column);
    trace->place = place;
    printf("%s:%u\n", trace->script, trace->line);
}

static void print_transfer(Trace *trace, const LcdSimTransfer *transfer, const char *meaning)
{
    static const char *const kinds[2][2] = {{"instruction", "data"}, {"status", "read"}};

    printf("%7" PRIu64 ".%04" PRIu64 "  %-11s %02X    %-*s ", transfer->time_ns / 1000000,
           transfer->time_ns % 1000000 / 100, kinds[transfer->is_read][transfer->is_data],
           transfer->byte, MEANING_COLUMNS, meaning);
    print_origin(trace, transfer->tag);
}

void trace_end(Trace *trace)
{
    char meaning[sizeof(Meaning) + 40];

    if (!trace->polls)
        return;
    snprintf(meaning, sizeof meaning, "%s, after %" PRIu64 " reads", trace->poll_meaning.text,
             trace->polls);
    print_transfer(trace, &trace->poll, trace->polls > 1 ? meaning : trace->poll_meaning.text);
    trace->polls = 0;
}

void trace_transfer(Trace *trace, const LcdSimTransfer *transfer)
{
    const Meaning meaning = transfer_meaning(trace->sim, transfer);

    if (transfer->is_read && !transfer->is_data) {
        if (!trace->polls++)
            trace->poll = *transfer;
        trace->poll.byte = transfer->byte;
        trace->poll_meaning = meaning;
        return;
    }
    trace_end(trace);
    print_transfer(trace, transfer, meaning.text);
}
