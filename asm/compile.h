/* A script and a target in; a verified table out. */
#ifndef ASM_COMPILE_H
#define ASM_COMPILE_H

#include "asm/table.h"
#include "asm/target.h"

/* NULL if there were errors, which are in the context. */
const Table *compile(Context *context, const Source *source, const Target *target);

#endif
