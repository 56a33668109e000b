/* A photo as a PNG file. */
#include "backends/sim/glass.h"

#include <png.h>
#include <stdlib.h>

uint8_t *photo_png(const Photo *photo, size_t *size)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = photo->width,
                       .height = photo->height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = GLASS_COLOURS};
    png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *bytes = photo->pixels ? malloc(length) : NULL;

    if (bytes &&
        !png_image_write_to_memory(&image, bytes, &length, 0, photo->pixels, 0, glass_palette)) {
        free(bytes);
        return NULL;
    }
    *size = length;
    return bytes;
}
