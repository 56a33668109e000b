/* The host gives the interpreter all the RAM that any table could need. This one gets only what
 * the verifier says that its table needs, and no bus. */
#include "tests/fuzz/support.h"

#include "backends/host/config.h"

#include "lcdc_step.h"

#include <sanitizer/asan_interface.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_STEPS = 3000 };

static void fence(void *array, size_t size, size_t used)
{
    if (used > size)
        abort();
    ASAN_UNPOISON_MEMORY_REGION(array, size);
    ASAN_POISON_MEMORY_REGION((char *)array + used, size - used);
}

#define FENCE(array, count) fence((void *)(array), sizeof(array), (count) * sizeof *(array))

static void fence_ram(const Needs *needs, uint8_t filler)
{
    FENCE(lcdc_values, needs->value_bytes);
    FENCE(lcdc_previous, needs->tracked_bytes);
    FENCE(lcdc_strings, needs->strings);
    FENCE(lcdc_pending, needs->pending_bytes);
    FENCE(lcdc_returns, needs->call_depth);
    FENCE(lcdc_row, needs->row_bytes);
    memset(lcdc_values, filler, needs->value_bytes);
    memset(lcdc_previous, 1, needs->tracked_bytes);
    for (unsigned i = 0; i < needs->strings; i++)
        lcdc_strings[i] = filler ? "text\n\xFF" : NULL;
}

static uint8_t *exact_copy(const Bytes *bytes)
{
    uint8_t *copy = bytes->count ? malloc(bytes->count) : NULL;

    return copy ? memcpy(copy, bytes->items, bytes->count) : NULL;
}

bool fenced_run(const Table *table, const Entry *entry, uint8_t filler, bool fresh)
{
    const HostTable loaded = host_table;
    uint8_t *code = exact_copy(&table->code);
    uint8_t *pictures = exact_copy(&table->pictures);
    uint8_t *pairs = exact_copy(&table->pairs);
    unsigned steps = 0;
    lcdc_vm vm;

    if (!code)
        abort();
    host_table.code = code;
    host_table.pictures = pictures;
    host_table.pairs = pairs;
    fence_ram(&table->needs, filler);
    lcdc_start(&vm, code + entry->offset, fresh);
    while (steps < MOST_STEPS && lcdc_step(&vm) != LCDC_OP_END)
        steps++;
    host_table = loaded;
    free(code);
    free(pictures);
    free(pairs);
    return steps < MOST_STEPS;
}
