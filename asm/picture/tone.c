#include "asm/picture/tone.h"

void tone_fit(uint32_t *width, uint32_t *height, uint32_t box_width, uint32_t box_height)
{
    if (*width <= box_width && *height <= box_height)
        return;
    if (*width * box_height > *height * box_width) {
        *height = MAX((*height * box_width + *width / 2) / *width, 1U);
        *width = box_width;
    } else {
        *width = MAX((*width * box_height + *height / 2) / *height, 1U);
        *height = box_height;
    }
}

/* How much of old pixel `from` lies in new pixel `to`, where they are that long. */
static uint32_t overlap(uint32_t from, uint32_t from_length, uint32_t to, uint32_t to_length)
{
    return MIN((from + 1) * from_length, (to + 1) * to_length) -
           MAX(from * from_length, to * to_length);
}

static Pixel mean(const Image *image, const Image *small, uint32_t x, uint32_t y)
{
    const uint64_t area = MAX((uint64_t)image->width * image->height, 1U);
    uint64_t dark = 0;
    uint64_t light = 0;

    for (uint32_t row = y * image->height / small->height;
         row * small->height < (y + 1) * image->height; row++) {
        const uint64_t tall = overlap(row, small->height, y, image->height);
        for (uint32_t col = x * image->width / small->width;
             col * small->width < (x + 1) * image->width; col++) {
            const uint64_t weight = tall * overlap(col, small->width, x, image->width);
            dark += weight * image->pixels[row * image->width + col].dark;
            light += weight * image->pixels[row * image->width + col].light;
        }
    }
    return (Pixel){(uint8_t)((dark + area / 2) / area), (uint8_t)((light + area / 2) / area)};
}

Image tone_shrink(Arena *arena, const Image *image, uint32_t width, uint32_t height)
{
    const Image small = {width, height, NEW_ARRAY(arena, Pixel, width * height), image->delay_ms};

    for (uint32_t y = 0; y < height; y++)
        for (uint32_t x = 0; x < width; x++)
            small.pixels[y * width + x] = mean(image, &small, x, y);
    return small;
}

Pixel tone_extremes(const Image *image, Pixel so_far)
{
    for (uint32_t i = 0; i < image->width * image->height; i++)
        so_far = (Pixel){MAX(so_far.dark, image->pixels[i].dark),
                         MAX(so_far.light, image->pixels[i].light)};
    return so_far;
}

/* From 0 for unlit to 255 for lit, stretched so that the threshold falls between 127 and 128. */
static int ink(Tone tone, Pixel pixel)
{
    const int amount = tone.invert ? pixel.light : pixel.dark;
    const int least = tone.invert ? tone.threshold : 256 - tone.threshold;

    return amount < least ? amount * 127 / MAX(least - 1, 1)
                          : 255 - (255 - amount) * 127 / MAX(255 - least, 1);
}

bool tone_lights(Tone tone, Pixel pixel)
{
    return ink(tone, pixel) >= 128;
}

/* Floyd and Steinberg's error diffusion. Pure black and white take no error, so edges stay clean.
 */
static void diffuse(Arena *arena, const Image *image, Tone tone, uint8_t *dots)
{
    const size_t stride = image->width + 2;
    int *errors = NEW_ARRAY(arena, int, stride *(image->height + 1));

    for (size_t y = 0; y < image->height; y++) {
        for (size_t x = 0; x < image->width; x++) {
            int *error = &errors[y * stride + x + 1];
            const int own = ink(tone, image->pixels[y * image->width + x]);
            const int wanted = own == 0 || own == 255 ? own : own + *error / 16;
            const int rest = wanted >= 128 ? wanted - 255 : wanted;
            *dots++ = wanted >= 128;
            error[1] += 7 * rest;
            error[stride - 1] += 3 * rest;
            error[stride] += 5 * rest;
            error[stride + 1] += rest;
        }
    }
}

/* Diffusion would change dots all over each frame of an animation. Bayer's pattern stays put. */
static void convert(Arena *arena, const Image *image, Tone tone, bool is_moving, uint8_t *dots)
{
    static const uint8_t bayer[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

    if (tone.dither && !is_moving) {
        diffuse(arena, image, tone, dots);
        return;
    }
    for (uint32_t y = 0; y < image->height; y++)
        for (uint32_t x = 0; x < image->width; x++)
            *dots++ = ink(tone, image->pixels[y * image->width + x]) >=
                      (tone.dither ? bayer[y % 4][x % 4] * 16 + 8 : 128);
}

/* A dark shape on nothing has no light part to show, so its inverse is all that is around it. */
bool tone_dots(Arena *arena, const Images *frames, Tone tone, Bitmap *bitmaps)
{
    Arena scratch = arena_child(arena);
    Pixel extremes = {0};
    bool any = false;

    EACH (frame, *frames)
        extremes = tone_extremes(frame, extremes);
    const bool is_negative = tone.invert && extremes.dark && !tone_lights(tone, extremes);
    tone.invert &= !is_negative;
    EACH (frame, *frames) {
        const uint32_t count = frame->width * frame->height;
        uint8_t *dots = arena_alloc(arena, count);
        convert(&scratch, frame, tone, frames->count > 1, dots);
        for (uint32_t i = 0; i < count; i++) {
            dots[i] ^= is_negative;
            any |= dots[i];
        }
        *bitmaps++ = (Bitmap){(uint16_t)frame->width, (uint16_t)frame->height, dots};
    }
    arena_free(&scratch);
    return any;
}
