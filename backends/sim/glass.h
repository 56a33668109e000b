/* Pictures of modules as they look: dots with gaps, on coloured glass, in a bezel. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include "backends/modules/module.h"
#include "backends/sim/lcdsim.h"

enum { GLASS_COLOURS = 32, SHOT_MAX_ROWS = 16, SHOT_ROW_BYTES = 80 * 4 + 1 };

/* What a module shows at one moment. It holds no pointers, so it can be compared and stored. */
typedef struct {
    Module module;
    bool backlight;
    bool has_picture; /* there are lit dots that the text does not account for */
    char text[SHOT_MAX_ROWS][SHOT_ROW_BYTES];
    uint8_t dots[MODULE_MAX_DOTS / 8];
} Shot;

void shot_take(Shot *shot, LcdSim *sim);
bool shot_dot(const Shot *shot, unsigned x, unsigned y);

/* A byte per pixel, each an index into glass_palette. The caller frees `pixels`. */
typedef struct {
    unsigned width, height;
    uint8_t *pixels;
} Photo;

extern const uint8_t glass_palette[GLASS_COLOURS][3];

/* The colours of a module's lit and unlit dots, as indices. */
uint8_t glass_lit(const Shot *shot);
uint8_t glass_unlit(const Shot *shot);

/* One module, or several with their names. `pixels` is NULL if memory ran out. */
Photo glass_photo(const Shot *shots, size_t count);

/* The bytes of a PNG file, for the caller to free; NULL if memory ran out. */
uint8_t *photo_png(const Photo *photo, size_t *size);

#endif
