/* The machine's registers and RAM.
 *
 * The file that includes this has described its table with LCDC_ macros. Those of features
 * that it does not use are 0, so the features leave neither code nor RAM behind. */
#ifndef LCDC_STATE_H
#define LCDC_STATE_H

#include "lcdc_bus.h"

#if LCDC_TABLE_FORMAT != LCDC_FORMAT
#error \
    "These tables and this interpreter come from different versions of lcdc: run lcdc build again"
#endif

#if LCDC_WORD_BITS == 32
typedef uint32_t lcdc_word;
#elif LCDC_WORD_BITS == 16
typedef uint16_t lcdc_word;
#else
typedef uint8_t lcdc_word;
#endif

/* SDCC crashes on a shift that leaves nothing of a byte. */
#if LCDC_WORD_BITS == 8
#define LCDC_BYTE_UP(word) 0
#define LCDC_BYTE_DOWN(word) 0
#else
#define LCDC_BYTE_UP(word) ((word) << 8)
#define LCDC_BYTE_DOWN(word) ((lcdc_word)((word) >> 8))
#endif

/* The host holds words of every width in 32 bits, and sets its own mask. */
#ifndef LCDC_WORD_MASK
#define LCDC_WORD_MASK ((lcdc_word)-1)
#endif

/* A library's 32-bit division alone takes longer than a poll may. */
#define LCDC_DIVIDES_IN_STEPS \
    (LCDC_POLLED && LCDC_WORD_BITS == 32 && (LCDC_USE_CALC_DIV || LCDC_USE_CALC_MOD))

#ifndef LCDC_BUS_START
#define LCDC_BUS_START 0
#endif

#define LCDC_USE_PICTURES (LCDC_USE_GDRAM || LCDC_USE_BLIT)

/* A blocking call keeps this in CPU registers; only polling has to keep it in RAM. */
typedef struct {
    const LCDC_CODE uint8_t *pc;
    uint8_t byte;  /* goes with the event */
    uint8_t bus;   /* the bus's own */
    uint8_t fresh; /* not 0 while a screen is drawn in full */
    uint8_t count; /* how far an instruction that takes many steps has come */
    lcdc_word a;
#if LCDC_USE_CALC
    lcdc_word b;
#endif
#if LCDC_PENDING_BYTES
    LCDC_RAM uint8_t *pending; /* just past the next byte of it */
#endif
#if LCDC_POLLED && LCDC_USE_NUMBER
    uint8_t sign;
#endif
#if LCDC_DIVIDES_IN_STEPS
    lcdc_word rest;
#endif
#if LCDC_USE_CALL
    uint8_t calls;
#endif
#if LCDC_USE_AGAIN
    uint8_t laps;
#endif
#if LCDC_USE_STRING
    const char *text;
#endif
#if LCDC_USE_KEEP
    uint8_t keep_at, keep_left;
#endif
#if LCDC_USE_PICTURES || LCDC_USE_SEEK
    uint8_t rows, width, column; /* of the box being drawn; no rows if there is none */
#endif
#if LCDC_USE_GDRAM
    uint8_t set_y, set_x;
#endif
#if LCDC_USE_BLIT || LCDC_USE_SEEK
    uint16_t address;
#endif
#if LCDC_USE_SOURCE
    const LCDC_CODE uint8_t *source;
    uint8_t token, token_left;
#endif
} lcdc_vm;

#if LCDC_ONE_MACHINE
#include "lcdc_one_machine.h"
#endif

/* None of these is read before it is written, so start-up code need not clear them. */
#if LCDC_VALUE_BYTES
static LCDC_NOINIT uint8_t lcdc_values[LCDC_VALUE_BYTES];
#endif
#if LCDC_TRACKED_BYTES
static LCDC_NOINIT uint8_t lcdc_previous[LCDC_TRACKED_BYTES];
#endif
#if LCDC_STRING_COUNT
static LCDC_NOINIT const char *lcdc_strings[LCDC_STRING_COUNT];
#endif
#if LCDC_PENDING_BYTES
static LCDC_NOINIT uint8_t lcdc_pending[LCDC_PENDING_BYTES]; /* text to send, last first */
#endif
#if LCDC_USE_CALL
static LCDC_NOINIT const LCDC_CODE uint8_t *lcdc_returns[LCDC_CALL_DEPTH];
#endif
#if LCDC_USE_PICTURES
static LCDC_NOINIT uint8_t lcdc_row[LCDC_ROW_BYTES];
#endif

#if LCDC_PENDING_BYTES
#define LCDC_HAS_PENDING(vm) ((vm)->pending != lcdc_pending)
#endif

LCDC_APART uint8_t lcdc_fetch(lcdc_vm *vm)
{
    uint8_t byte;
    LCDC_READ_NEXT(byte, vm->pc);
    return byte;
}

LCDC_INLINE uint16_t lcdc_fetch_word(lcdc_vm *vm)
{
#ifdef LCDC_READ_NEXT_WORD
    uint16_t word;
    LCDC_READ_NEXT_WORD(word, vm->pc);
    return word;
#else
    const uint8_t low = lcdc_fetch(vm);
    return (uint16_t)((uint16_t)lcdc_fetch(vm) << 8 | low);
#endif
}

/* Jumps take two bytes throughout a table if any of them has to. */
LCDC_INLINE uint16_t lcdc_fetch_jump(lcdc_vm *vm)
{
    return LCDC_LONG_JUMPS ? lcdc_fetch_word(vm) : lcdc_fetch(vm);
}

/* Has the instruction just fetched, of `size` bytes, run `times` times in all (0 means 256). */
LCDC_INLINE void lcdc_repeat(lcdc_vm *vm, uint8_t size, uint8_t times)
{
    if (++vm->count == times)
        vm->count = 0;
    else
        vm->pc -= size;
}

#endif
