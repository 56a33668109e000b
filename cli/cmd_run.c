/* lcdc run */
#include "cli/session.h"
#include "cli/views.h"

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

static void play(Context *context, const Table *table, const Cues *cues)
{
    EACH (cue, *cues) {
        const lcdc_result result = session_call(table, cue->entry, cue->values);
        const char *name =
            *cue->entry->name ? cue->entry->name : entry_kind_names[cue->entry->kind];
        if (result == HOST_TOO_LONG)
            report_error(context, cue->entry->place,
                         "'%s' runs past the limit of %d s of simulated time, or of %d steps", name,
                         HOST_MAX_SECONDS, HOST_MAX_STEPS);
        else if (result != LCDC_OK)
            report_error(context, cue->entry->place,
                         "on %s '%s' failed: the controller stayed busy", table->module.name, name);
        if (result != LCDC_OK)
            return;
    }
}

static ExitStatus run(Context *context, const Options *options)
{
    LcdSim *sims[MODULE_STANDARD_COUNT] = {NULL};
    Cues cues[MODULE_STANDARD_COUNT] = {{0}};
    Tables tables = {0};
    size_t count = 0;
    const ExitStatus status = tables_load(context, options, NULL, &tables);

    if (status != EXIT_OK)
        return status;
    if (options->pbm && tables.count > 1)
        return usage_error(context, "--pbm holds one module; --png can show all");
    for (size_t i = 0; i < tables.count; i++)
        if (!resolve_calls(context, tables.items[i], options->calls, &cues[i]))
            return EXIT_ERROR;
    for (; count < tables.count &&
           (sims[count] = session_open(tables.items[count], options->oscillator_percent));
         count++) {
        play(context, tables.items[count], &cues[count]);
        views_report_violations(context, sims[count], tables.items[count]);
    }
    if (count < tables.count)
        report_error(context, (Place){0}, "out of memory");
    else
        views_show(context, options, sims, count);
    while (count)
        lcdsim_close(sims[--count]);
    return context->errors ? EXIT_ERROR : EXIT_OK;
}

const Command run_command = {
    "run",
    "FILE -m MODULE [--screen NAME]... [--set NAME=VALUE]... [OPTION]...",
    "Show a script or a .lcb table on a simulated module",
    "  lcdc run ui.lcd -m 16x2\n"
    "  lcdc run ui.lcd -m all --png ui.png\n"
    "  lcdc run ui.lcd -m 20x4 --screen status --set temp=215 --set pump=on --text\n",
    TAKES_FILE | TAKES_MODULE | TAKES_COMPILER | TAKES_CALLS | TAKES_VIEWS,
    run};
