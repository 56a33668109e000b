/* Pictures of modules as they look: dots with gaps, on coloured glass, in a bezel. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include "backends/sim/lcdsim.h"

enum { GLASS_COLOURS = 32 };

/* A byte per pixel, each an index into glass_palette. The caller frees `pixels`. */
typedef struct {
    unsigned width, height;
    uint8_t *pixels;
} Photo;

extern const uint8_t glass_palette[GLASS_COLOURS][3];

/* The colours of a module's lit and unlit dots, as indices. */
uint8_t glass_lit(const LcdSim *sim);
uint8_t glass_unlit(const LcdSim *sim);

/* One module, or several with their names. `pixels` is NULL if memory ran out. */
Photo glass_photo(LcdSim *const *sims, size_t count);

/* The bytes of a PNG file, for the caller to free; NULL if memory ran out. */
uint8_t *photo_png(const Photo *photo, size_t *size);

#endif
