/* What a verified table costs, worked out from its instructions without running it. */
#ifndef ASM_MEASURE_H
#define ASM_MEASURE_H

#include "asm/table.h"

/* Of a full draw, down the dearest branch of every choice. */
typedef struct {
    size_t bytes; /* its own code, and the pictures that no earlier entry uses */
    uint64_t transfers;
    uint64_t time_ns; /* an upper bound on a 16 MHz AVR, pauses included */
} Cost;

/* One for each entry. */
const Cost *table_costs(Arena *arena, const Table *table);

/* The interpreter's static RAM, where pointers take two bytes. */
unsigned table_ram(const Table *table);

#endif
