/* --trace: a line on standard output for each transfer, and one for each run of status reads. */
#ifndef CLI_TRACE_H
#define CLI_TRACE_H

#include "backends/record/meaning.h"
#include "cli/cli.h"

#include <stdio.h>

typedef struct {
    const LcdSim *sim;
    const Table *table; /* NULL for a recording, whose tags are its line numbers */
    Arena *arena;
    const char *path; /* fit to print */
    Place place;      /* the last that was looked up, with its file and line */
    char script[FILENAME_MAX];
    unsigned line;
    uint64_t polls;
    LcdSimTransfer poll; /* the time of the first, and the answer of the last */
    Meaning poll_meaning;
} Trace;

void trace_start(Trace *trace, Arena *arena, const LcdSim *sim, const Table *table,
                 const char *file);
void trace_transfer(Trace *trace, const LcdSimTransfer *transfer);
void trace_end(Trace *trace);

#endif
