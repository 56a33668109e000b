/* Records simulated modules as they run, and shows them in the ways that the options ask for. */
#ifndef CLI_VIEWS_H
#define CLI_VIEWS_H

#include "backends/record/film.h"
#include "backends/record/vcd_write.h"
#include "cli/stream.h"
#include "cli/trace.h"

/* The caller sets the first three and zeroes the rest. */
typedef struct {
    Context *context;
    const Options *options;
    bool animates; /* cleared where there is no terminal to play on */
    bool several;
    size_t count;
    LcdSim *sims[MODULE_STANDARD_COUNT];
    Film *films[MODULE_STANDARD_COUNT];
    Shot *shots;      /* as each module ended */
    int film_failure; /* an errno */
    Trace trace;
    VcdWriter vcd_writer;
    Stream gif, vcd;
} Views;

/* Makes ready for `count` modules. */
ExitStatus views_open(Views *views, size_t count);

/* Modules run one after another, each between an add and a stop.
 * The views then own `sim`; if that is NULL, adding fails. `table` is NULL for a recording. */
bool views_add(Views *views, LcdSim *sim, const Table *table);
void views_start_film(Views *views); /* unless it has started */
void views_stop(Views *views);

/* Writes all of the files, or none. */
void views_write(Views *views);

/* Prints the modules, after playing the run if there is a terminal. */
void views_print(const Views *views);

void views_close(Views *views);

/* What --text and --codes print, or NULL without them. */
const char *views_rows(const Views *views);

/* The films from their start; there are some if `animates` is still set. */
Projector views_projector(const Views *views);

/* The input's name in messages. */
const char *views_input_name(const Options *options);

/* The final state alone, of modules that have run elsewhere. False if a file was not written. */
bool views_show(Context *context, const Options *options, LcdSim *const *sims, size_t count);

/* Reports the broken rules, at their place in the script if `table` knows it. */
void views_report_violations(Context *context, const LcdSim *sim, const Table *table);
void views_report_violation(Context *context, const LcdSim *sim, const LcdSimViolation *violation,
                            Place place, const char *detail);

#endif
