/* What the CUnit suites share. Each suite defines `tests`, ending with CU_TEST_INFO_NULL. */
#ifndef TESTS_TEST_H
#define TESTS_TEST_H

#include "asm/compile.h"
#include "cli/session.h"

#include <CUnit/Basic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern CU_TestInfo tests[];

#define TEST(function)      \
    {                       \
#function, function \
    }

/* Fresh for each test. */
extern Context context;

/* Frees all that the context holds, and starts it again. */
void context_reset(void);

/* CUnit's own fatal assertions do not tell an analyser that they never return. */
#define ASSERT_OR_STOP(condition) \
    do {                          \
        if (!(condition)) {       \
            CU_FAIL(#condition);  \
            return;               \
        }                         \
        CU_PASS(#condition);      \
    } while (0)

/* Shows both strings if they differ. */
#define ASSERT_TEXT(actual, expected) CU_ASSERT_TRUE(same_text(actual, expected))
bool same_text(const char *actual, const char *expected);

/* `bus` may be NULL for the usual one. */
Target target_named(const char *module, const char *bus);

const Source *source_of(const char *text);

/* NULL, with the messages in the context, if it does not compile. */
const Table *compile_text(const char *script, const Target *target);

/* A script that has to compile, on a module that has been initialised. */
typedef struct {
    const Table *table;
    LcdSim *sim;
} Rig;

Rig rig_open(const char *script, const char *module, const char *bus);

/* Calls a screen or action with a number for each parameter, and returns its transfers. */
#define CALL(rig, name, ...) rig_call(rig, name, (const int64_t[]){__VA_ARGS__})
uint64_t rig_call(Rig rig, const char *name, const int64_t *numbers);

/* A row without its trailing spaces. */
const char *rig_row(Rig rig, unsigned row);

/* Checks that no rule was broken. */
void rig_close(Rig rig);

/* A repeatable stream of numbers from 0 to `bound` - 1. */
void random_seed(uint64_t seed);
unsigned random_below(unsigned bound);

#endif
