/* Pictures as dots. */
#ifndef ASM_PICTURE_H
#define ASM_PICTURE_H

#include "asm/painter.h"
#include "lang/picture.h"

/* NULL after an error. */
const Bitmap *picture_load(Scene *scene, const PictureSource *source);

void paint_bitmap(Painter *painter, const Bitmap *bitmap, unsigned x, unsigned y);

#endif
