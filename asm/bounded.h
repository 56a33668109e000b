/* Compiling what may be a runaway script. */
#ifndef ASM_BOUNDED_H
#define ASM_BOUNDED_H

#include "asm/compile.h"

/* As compile(), but within LIMIT_MEMORY_BYTES, all of which is given back. */
const Table *compile_bounded(Context *context, const Source *source, const Target *target);

#endif
