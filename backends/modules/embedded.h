/* Files that the build turns into arrays (tools/embed.sh), so that lcdc needs none at run time. */
#ifndef MODULES_EMBEDDED_H
#define MODULES_EMBEDDED_H

#include <stddef.h>

/* Lists of these end with a NULL name. The text ends with a NUL that `size` leaves out. */
typedef struct {
    const char *name;
    const char *text;
    size_t size;
} EmbeddedFile;

extern const EmbeddedFile embedded_data[];    /* ROM maps and the font */
extern const EmbeddedFile embedded_runtime[]; /* the headers that `lcdc build` hands out */

/* The text of one of embedded_data. */
const char *embedded_text(const char *name);

#endif
