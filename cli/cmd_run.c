/* lcdc run */
#include "cli/session.h"
#include "cli/watch.h"

static const Entry *find_entry(Context *context, const Table *table, const char *name)
{
    Suggestion suggestion = {.wrong = name};
    Bytes names = {0};

    if (!name)
        return &table->entries.items[1];
    if (table_find(table, name))
        return table_find(table, name);
    EACH (entry, table->entries) {
        suggestion_consider(&suggestion, entry->name);
        if (*entry->name && names.count < 200)
            bytes_printf(context->arena, &names, "%s%s", names.count ? ", " : "", entry->name);
    }
    report_error(context, (Place){0}, "there is no screen or action '%s'", name);
    report_fix(context, "there are: %s%s", bytes_text(&names), names.count < 200 ? "" : ", ...");
    report_suggestion(context, &suggestion);
    return NULL;
}

typedef struct {
    const Entry *entry;
    const ArgumentValue *values;
} Cue;

typedef LIST(Cue) Cues;

static bool resolve_calls(Context *context, const Table *table, Calls calls, Cues *cues)
{
    const size_t errors = context->errors;

    if (!calls.count)
        PUSH(context->arena, calls, (Call){0});
    PUSH(context->arena, *cues, (Cue){table->entries.items, NULL});
    EACH (call, calls) {
        const Entry *entry = find_entry(context, table, call->name);
        if (entry)
            PUSH(context->arena, *cues,
                 (Cue){entry,
                       session_values(context, entry, call->settings.items, call->settings.count)});
    }
    return context->errors == errors;
}

static bool play(Context *context, const Table *table, const Cue *cue)
{
    const lcdc_result result = session_call(table, cue->entry, cue->values);
    const char *name = *cue->entry->name ? cue->entry->name : entry_kind_names[cue->entry->kind];

    if (result == HOST_TOO_LONG)
        report_error(context, cue->entry->place,
                     "'%s' runs past the limit of %d s of simulated time, or of %d steps", name,
                     HOST_MAX_SECONDS, HOST_MAX_STEPS);
    else if (result != LCDC_OK)
        report_error(context, cue->entry->place, "on %s '%s' failed: the controller stayed busy",
                     table->module.name, name);
    return result == LCDC_OK;
}

/* The first cue is the initialisation, which leaves nothing to look at. */
static bool play_all(Views *views, const Table *table, const Cues *cues)
{
    LcdSim *sim = session_open(table, views->options->oscillator_percent);

    if (!views_add(views, sim, table))
        return false;
    bool going = play(views->context, table, cues->items);
    views_start_film(views);
    for (size_t i = 1; going && i < cues->count; i++)
        going = play(views->context, table, &cues->items[i]);
    views_stop(views);
    views_report_violations(views->context, sim, table);
    return true;
}

static ExitStatus simulate(Views *views)
{
    Context *context = views->context;
    Cues cues[MODULE_STANDARD_COUNT] = {{0}};
    Tables tables = {0};
    ExitStatus status = tables_load(context, views->options, NULL, &tables);

    if (status != EXIT_OK)
        return status;
    for (size_t i = 0; i < tables.count; i++)
        if (!resolve_calls(context, tables.items[i], views->options->calls, &cues[i]))
            return EXIT_ERROR;
    status = views_open(views, tables.count);
    for (size_t i = 0; status == EXIT_OK && i < tables.count; i++)
        status = play_all(views, tables.items[i], &cues[i]) ? EXIT_OK : EXIT_ERROR;
    if (status == EXIT_OK)
        views_write(views);
    return status;
}

static ExitStatus run(Context *context, const Options *options)
{
    if (options->watch)
        return watch(context, options, simulate);
    Views views = {.context = context, .options = options, .animates = true};
    const ExitStatus status = simulate(&views);
    if (status == EXIT_OK)
        views_print(&views);
    views_close(&views);
    return status == EXIT_OK && context->errors ? EXIT_ERROR : status;
}

const Command run_command = {
    "run",
    "FILE -m MODULE [--screen NAME]... [--set NAME=VALUE]... [OPTION]...",
    "Show a script or a .lcb table on a simulated module",
    "  lcdc run ui.lcd -m 16x2 --watch\n"
    "  lcdc run ui.lcd -m all --png ui.png\n"
    "  lcdc run ui.lcd -m 20x4 --screen status --set temp=215 --set pump=on --text\n"
    "  lcdc run ui.lcd -m 20x4 --screen splash --screen status --gif ui.gif\n"
    "  lcdc run ui.lcd -m 16x2 --bus 4bit-rw --trace --vcd ui.vcd\n",
    TAKES_FILE | TAKES_MODULE | TAKES_COMPILER | TAKES_CALLS | TAKES_BENCH | TAKES_VIEWS,
    run};
