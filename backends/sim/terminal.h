/* Modules drawn with characters. */
#ifndef SIM_TERMINAL_H
#define SIM_TERMINAL_H

#include "backends/sim/glass.h"

typedef enum { COLOURS_NONE, COLOURS_256, COLOURS_24_BIT } Colours;

typedef struct {
    unsigned columns, lines; /* the room that there is; 0 lines for as many as it takes */
    Colours colours;
} Terminal;

/* Draws up to MODULE_STANDARD_COUNT modules as large as fits: every dot, else the text alone, else
 * a picture scaled down. Several get their names, and stand side by side if lines are short.
 * The caller frees the result; NULL if memory ran out. */
char *terminal_drawing(const Shot *shots, size_t count, Terminal terminal);

#endif
