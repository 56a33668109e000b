/* Stands in for the ST7920's ROM with GNU Unifont, read from where its package puts it, or from
 * $LCDC_UNIFONT. Without it, the built-in font serves and full-width characters are boxes. */
#include "backends/modules/font.h"
#include "backends/sim/sim.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef LCDC_UNIFONT
#define LCDC_UNIFONT "/usr/share/unifont/unifont.hex"
#endif

enum { LINE_SIZE = 96, CACHE_SIZE = 512 };

typedef struct {
    uint32_t character;
    unsigned width; /* 0 if Unifont lacks it */
    uint16_t rows[16];
} Pattern;

/* The lines are "CODE:DIGITS" in order of code, so the file is bisected. */
static bool find_line(FILE *file, uint32_t character, char line[LINE_SIZE])
{
    long low = 0;
    long high = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;

    while (high - low > LINE_SIZE) {
        const long middle = low + (high - low) / 2;
        if (fseek(file, middle, SEEK_SET) == 0 && fgets(line, LINE_SIZE, file) &&
            fgets(line, LINE_SIZE, file) && strtoul(line, NULL, 16) <= character)
            low = middle;
        else
            high = middle;
    }
    if (fseek(file, low, SEEK_SET) != 0 || (low && !fgets(line, LINE_SIZE, file)))
        return false;
    while (fgets(line, LINE_SIZE, file))
        if (strtoul(line, NULL, 16) >= character)
            return strtoul(line, NULL, 16) == character;
    return false;
}

static Pattern load(uint32_t character)
{
    const char *path = getenv("LCDC_UNIFONT");
    FILE *file = fopen(path ? path : LCDC_UNIFONT, "r");
    Pattern pattern = {.character = character};
    char line[LINE_SIZE];

    if (!file)
        return pattern;
    const char *digits = find_line(file, character, line) ? strchr(line, ':') : NULL;
    fclose(file);
    const size_t per_row = digits ? strspn(++digits, "0123456789ABCDEF") / 16 : 0;
    if (per_row != 2 && per_row != 4)
        return pattern;
    pattern.width = (unsigned)per_row * 4;
    for (size_t y = 0; y < 16; y++) {
        char row[5] = "0000";
        memcpy(row, digits + y * per_row, per_row);
        pattern.rows[y] = (uint16_t)strtoul(row, NULL, 16);
    }
    return pattern;
}

static void substitute(uint32_t character, unsigned width, uint16_t rows[16])
{
    uint8_t small[FONT_HEIGHT];
    const bool known = font_rows(character, small);

    for (unsigned y = 0; y < 16; y++) {
        if (known)
            rows[y] = (uint16_t)(small[y / 2] << (width == 8 ? 10 : 6));
        else if (width == 16 && y >= 1 && y <= 14)
            rows[y] = y == 1 || y == 14 ? 0x7FFE : 0x4002;
        else
            rows[y] = 0;
    }
}

void unifont_rows(uint32_t character, unsigned width, uint16_t rows[16])
{
    static Pattern cache[CACHE_SIZE];
    Pattern *pattern = &cache[character % CACHE_SIZE];

    if (pattern->character != character)
        *pattern = character ? load(character) : (Pattern){0};
    if (!pattern->width || pattern->width > width) {
        substitute(character, width, rows);
        return;
    }
    for (size_t y = 0; y < 16; y++)
        rows[y] = (uint16_t)(pattern->rows[y] >> (width - pattern->width) / 2);
}
