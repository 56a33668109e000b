/* A module drawn with characters. */
#ifndef SIM_TERMINAL_H
#define SIM_TERMINAL_H

#include "backends/sim/lcdsim.h"

/* Draws the dots as large as fits in `columns`, or the text if not even the smallest do.
 * The caller frees the result; NULL if memory ran out. */
char *terminal_drawing(LcdSim *sim, unsigned columns, bool colour);

#endif
