/* Shared by the files that turn picture files, shapes and fonts into dots on the display. */
#ifndef ASM_PICTURE_H
#define ASM_PICTURE_H

#include "asm/painter.h"
#include "lang/picture.h"

typedef LIST(Bitmap) Bitmaps;

/* The dots of a file: one frame, or those of an animation. */
typedef struct {
    Bitmaps bitmaps;
    LIST(uint32_t) delays_ms;
} Frames;

/* Files and fonts are read once for a scene. Each index holds 1 + a place in its list. */
struct PictureCache {
    Map frames_index, typeface_index;
    LIST(const Frames *) frames;
    LIST(struct Typeface *) typefaces;
};

/* paint_dots.c */
struct PictureCache *picture_cache(Scene *scene);
Bitmap bitmap_new(Arena *arena, unsigned width, unsigned height, Dot fill);

/* Whether so many dots at x, y are on the glass. If not, reports "this WxH `what`". */
bool paint_fits(Painter *painter, const char *what, int32_t x, int32_t y, int32_t width,
                int32_t height);

/* Dots that are DOT_UNTOUCHED keep what is under them. */
void paint_bitmap(Painter *painter, const Bitmap *bitmap, unsigned x, unsigned y);

/* One of several bitmaps of the same size, by a variable. Any larger number picks the last. */
void paint_choice(Painter *painter, const Variable *chooser, const Bitmaps *bitmaps, unsigned x,
                  unsigned y);

/* Notes that these dots are best sent as a box of their own, which can then be stored once. */
void paint_keep_whole(Painter *painter, unsigned x, unsigned y, unsigned width, unsigned height);

/* picture/frames.c: NULL after an error. A picture that is larger than the glass has no dots. */
const Frames *frames_load(Painter *painter, const PictureFile *file);

/* picture/paint_*.c, for the step at hand. */
void paint_files(Painter *painter);
void paint_line(Painter *painter);
void paint_box(Painter *painter);
void paint_lettering(Painter *painter);

#endif
