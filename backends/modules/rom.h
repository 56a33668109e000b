/* Character ROMs: which code shows which character.
 *
 * A map (rom-*.tsv) has a line per code: the code, its characters and a note. The first character
 * is the one drawn and the others look like it; `&` joins two that share a cell; `-` is none. */
#ifndef MODULES_ROM_H
#define MODULES_ROM_H

#include "backends/modules/module.h"

enum { ROM_ALTERNATIVES = 4 };

typedef struct {
    uint32_t characters[ROM_ALTERNATIVES]; /* 0 where there are fewer */
    uint32_t joined;                       /* the second character of the cell, or 0 */
    bool blank;                            /* known to show nothing */
    bool doubtful;                         /* the sources disagree: shown, but never chosen */
} RomCode;

typedef enum { WIDE_NONE, WIDE_BIG5, WIDE_GB2312 } WideSet;

typedef struct {
    const char *name;
    WideSet wide;
    RomCode codes[256];
    int16_t ascii[128]; /* rom_encode()'s answers for the commonest case */
} Rom;

/* Returns false if the controller has no ROM of that name. */
bool rom_load(const char *name, Controller controller, Rom *rom);

/* The names of a controller's ROMs; NULL past the end. */
const char *rom_name(Controller controller, size_t index);

/* The code that shows a character in one cell, or -1. */
int rom_encode(const Rom *rom, uint32_t character);

/* The code that shows two characters in one cell, or -1. */
int rom_encode_joined(const Rom *rom, uint32_t first, uint32_t second);

/* The two-byte code of a full-width character and back again; 0 if the chip lacks it. */
uint16_t rom_encode_wide(const Rom *rom, uint32_t character);
uint32_t rom_decode_wide(const Rom *rom, uint16_t code);

/* Whether a two-byte code lies in the range that the chip's datasheet gives. */
bool rom_has_wide(const Rom *rom, uint16_t code);

#endif
