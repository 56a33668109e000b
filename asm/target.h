/* What a script is compiled for: a module, how it is wired, and how long to wait for it. */
#ifndef ASM_TARGET_H
#define ASM_TARGET_H

#include "backends/modules/rom.h"

enum { TIMING_SAFE = 0, TIMING_NOMINAL = 100 }; /* or any other percentage of nominal */

typedef struct {
    uint32_t power_on_us;
    uint32_t clear_us; /* clear and home */
    uint32_t busy_ns;  /* any other instruction, or a data byte */
    uint32_t pulse_ns, cycle_ns;
} Timing;

typedef struct {
    Module module;
    Rom rom;
    Bus bus;
    Timing timing;
    bool polled; /* --async */
} Target;

Timing timing_for(const Module *module, unsigned percent);

/* A module on its usual bus, with its usual ROM and safe timing. */
void target_init(Target *target, const Module *module);

#endif
