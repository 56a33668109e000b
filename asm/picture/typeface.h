/* A font at one size, as dots: BDF, PCF and TrueType files through FreeType, or the built-in one.
 */
#ifndef ASM_PICTURE_TYPEFACE_H
#define ASM_PICTURE_TYPEFACE_H

#include "asm/picture.h"

typedef struct Typeface Typeface;

/* A character's dots, cut to those that are lit. They are placed from the pen, at the top of the
 * line. */
typedef struct {
    Bitmap ink;
    int32_t left, top, advance;
} Letter;

/* For the step at hand; NULL after an error. Each call that succeeds needs its typeface_close(). */
Typeface *typeface_open(Painter *painter);
void typeface_close(Typeface *typeface);

/* NULL if the font lacks it. */
const Letter *typeface_letter(Typeface *typeface, uint32_t character);

/* A glyph of the script's own, standing on the baseline and magnified as the font is. */
Letter typeface_glyph(const Typeface *typeface, const Bitmap *glyph);

/* What to add to the pen between two characters. */
int32_t typeface_kerning(const Typeface *typeface, uint32_t first, uint32_t second);

/* --- font_files.c --- */

/* The font's file: beside the script, or else among those installed. NULL after an error. */
const char *font_file_find(Context *context, const FontChoice *font);

/* A character's code in an X11 character set such as "GB2312.1980" and "0", or 0. */
uint32_t font_file_code(const char *registry, const char *encoding, uint32_t character);

#endif
