/* Picture files as dots: dark is lit, and transparent is unlit. */
#include "asm/picture.h"
#include "lang/limits.h"

#include <png.h>
#include <string.h>

enum { MAX_PIXELS = 4096 * 4096 };

struct PictureCache {
    Map index;
    LIST(const Bitmap *) bitmaps;
};

static const Bitmap *decode(Scene *scene, const PictureSource *source, const Bytes *file)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    Bitmap *bitmap = NEW(scene->arena, Bitmap);
    const png_color white = {255, 255, 255};

    if (png_image_begin_read_from_memory(&image, file->items, file->count) &&
        image.width <= UINT16_MAX && image.height <= UINT16_MAX &&
        (uint64_t)image.width * image.height <= MAX_PIXELS) {
        image.format = PNG_FORMAT_GRAY;
        *bitmap = (Bitmap){(uint16_t)image.width, (uint16_t)image.height,
                           arena_alloc(scene->arena, PNG_IMAGE_SIZE(image))};
        if (png_image_finish_read(&image, &white, bitmap->dots, 0, NULL)) {
            for (size_t i = 0; i < (size_t)bitmap->width * bitmap->height; i++)
                bitmap->dots[i] = bitmap->dots[i] < 128;
            return bitmap;
        }
    }
    report_error(scene->context, source->place, "cannot read '%s' as a PNG picture: %s",
                 source->path, *image.message ? image.message : "it is too large");
    png_image_free(&image);
    return NULL;
}

const Bitmap *picture_load(Scene *scene, const PictureSource *source)
{
    Bytes file;

    if (!source->path)
        return &source->art;
    if (!scene->pictures)
        scene->pictures = NEW(scene->arena, struct PictureCache);
    uint32_t *known =
        map_slot(scene->arena, &scene->pictures->index, source->path, strlen(source->path));
    if (*known)
        return scene->pictures->bitmaps.items[*known - 1];
    if (!file_read(scene->context, source->path, LIMIT_FILE_BYTES, source->place, &file))
        return NULL;
    PUSH(scene->arena, scene->pictures->bitmaps, decode(scene, source, &file));
    *known = (uint32_t)scene->pictures->bitmaps.count;
    return scene->pictures->bitmaps.items[*known - 1];
}
