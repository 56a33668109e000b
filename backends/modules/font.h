/* The built-in 5x8 font (font5x8.txt). The simulator draws ROM characters with it, and the
 * compiler makes glyphs of it for characters that a ROM lacks. */
#ifndef MODULES_FONT_H
#define MODULES_FONT_H

#include <stdbool.h>
#include <stdint.h>

enum { FONT_WIDTH = 5, FONT_HEIGHT = 8 };

/* Gives a character's rows, top first, with bit 4 leftmost. False if the font lacks it. */
bool font_rows(uint32_t character, uint8_t rows[FONT_HEIGHT]);

/* The character that this one looks the same as (Latin A for Cyrillic A), or itself. */
uint32_t font_look_alike(uint32_t character);

#endif
