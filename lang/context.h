/* What every stage of one run shares: its memory, and the messages for the user. */
#ifndef LANG_CONTEXT_H
#define LANG_CONTEXT_H

#include "lang/source.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef struct {
    Severity severity;
    Place place;
    const char *text, *fix; /* `fix` may be NULL */
} Message;

struct Context {
    Arena *arena;
    LIST(Message) messages; /* without repeats, and at most LIMIT_MESSAGES of each severity */
    size_t errors;          /* with repeats: a stage has failed if this rose */
    bool last_was_kept;
    bool gave_up;             /* at a limit: no more messages are kept, and no more files read */
    Place heaviest;           /* the routine to blame if memory runs out */
    LIST(const char *) files; /* each that was read, or looked for */
    const char *encoding;     /* of text files that are not Unicode; may be NULL */
    bool (*may_read)(const char *path); /* NULL allows any file */
};

#define PRINTF_AFTER(n) __attribute__((format(printf, n, (n) + 1)))

void report_error(Context *context, Place place, const char *format, ...) PRINTF_AFTER(3);
void report_warning(Context *context, Place place, const char *format, ...) PRINTF_AFTER(3);

/* An error after which the run gives up. */
void report_limit(Context *context, Place place, const char *format, ...) PRINTF_AFTER(3);

/* Adds the way out to the message just reported. */
void report_fix(Context *context, const char *format, ...) PRINTF_AFTER(2);

/* Finds the known name that a wrong one was most likely meant to be. */
typedef struct {
    const char *wrong, *best;
    size_t distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *known);

/* Adds "did you mean" to the message just reported, if a name came close. */
void report_suggestion(Context *context, const Suggestion *suggestion);

/* Every message, each with its source line and a caret, safe to print on a terminal. */
const char *messages_render(Context *context, bool colour);

/* `text` with whatever could act on a terminal replaced by U+FFFD. */
const char *text_printable(Arena *arena, const char *text);

#endif
