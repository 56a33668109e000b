/* Shows simulated modules in the ways that the options ask for. */
#ifndef CLI_VIEWS_H
#define CLI_VIEWS_H

#include "backends/sim/lcdsim.h"
#include "cli/cli.h"

/* Prints them, and writes their files. False if a file could not be written. */
bool views_show(Context *context, const Options *options, LcdSim *const *sims, size_t count);

/* Reports the broken rules, at their place in the script if `table` knows it. */
void views_report_violations(Context *context, const LcdSim *sim, const Table *table);

#endif
