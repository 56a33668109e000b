/* The statements that are a verb and its arguments, in groups that each end with a NULL name. */
#ifndef LANG_VERBS_H
#define LANG_VERBS_H

#include "lang/arguments.h"

typedef struct {
    const char *name, *usage;
    void (*check)(Arguments *arguments);
} Verb;

extern const Verb text_verbs[], picture_verbs[], control_verbs[];

/* Reads "COL, ROW". Constants must be on the module; other values are brought onto it. */
void expect_cell(Arguments *arguments, bool must_be_constant, const Expr **col, const Expr **row);

#endif
