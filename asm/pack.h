/* Packs a picture into the tokens that the interpreter unpacks. */
#ifndef ASM_PACK_H
#define ASM_PACK_H

#include "lang/arena.h"

/* Adds the shortest row of tokens for `size` bytes, in rows of `width`. */
void pack_picture(Arena *arena, Bytes *packed, const uint8_t *bytes, size_t size, size_t width);

#endif
