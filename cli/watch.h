/* --watch: runs again whenever a file that the last run read, or looked for, changes. */
#ifndef CLI_WATCH_H
#define CLI_WATCH_H

#include "cli/views.h"

/* Fills the views. EXIT_OK if there is something to show, violations or not. */
typedef ExitStatus Simulate(Views *views);

/* Returns only for wrong usage or lost output. Ctrl-C ends the program with status 0. */
ExitStatus watch(Context *context, const Options *options, Simulate *simulate);

#endif
