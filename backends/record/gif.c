/* Films as a GIF. Each frame holds only the rectangle that has changed. */
#include "backends/record/film.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum {
    TICK_NS = 10000000, /* a GIF's unit of time */
    MIN_TICKS = 2,      /* browsers stretch anything shorter to a tenth of a second */
    MAX_TICKS = 0xFFFF,
    COLOUR_BITS = 8
};

typedef struct {
    unsigned left, top, right, bottom; /* inclusive */
} Area;

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int size)
{
    return (int)fwrite(bytes, 1, (size_t)size, gif->UserData);
}

static bool put_header(GifFileType *gif, const Photo *photo)
{
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    GifColorType colours[GLASS_COLOURS];
    const ColorMapObject map = {GLASS_COLOURS, GifBitSize(GLASS_COLOURS), false, colours};

    for (size_t i = 0; i < GLASS_COLOURS; i++)
        colours[i] = (GifColorType){glass_palette[i][0], glass_palette[i][1], glass_palette[i][2]};
    EGifSetGifVersion(gif, true);
    return EGifPutScreenDesc(gif, (int)photo->width, (int)photo->height, COLOUR_BITS, 0, &map) &&
           EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif, sizeof application - 1, application) &&
           EGifPutExtensionBlock(gif, sizeof loop_for_ever, loop_for_ever) &&
           EGifPutExtensionTrailer(gif);
}

/* One pixel if nothing has changed, since a frame cannot be empty. */
static Area changed_area(const Photo *before, const Photo *after)
{
    Area area = {after->width, after->height, 0, 0};

    if (!before->pixels)
        return (Area){0, 0, after->width - 1, after->height - 1};
    for (unsigned y = 0; y < after->height; y++) {
        const uint8_t *old_row = before->pixels + (size_t)y * after->width;
        const uint8_t *new_row = after->pixels + (size_t)y * after->width;
        if (memcmp(old_row, new_row, after->width) == 0)
            continue;
        area.top = y < area.top ? y : area.top;
        area.bottom = y;
        for (unsigned x = 0; x < after->width; x++) {
            if (old_row[x] == new_row[x])
                continue;
            area.left = x < area.left ? x : area.left;
            area.right = x > area.right ? x : area.right;
        }
    }
    if (area.top > area.bottom)
        area.left = area.top = 0;
    return area;
}

static bool put_frame(GifFileType *gif, const Photo *photo, Area area, uint64_t ticks)
{
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false, (int)ticks, NO_TRANSPARENT_COLOR};
    const int width = (int)(area.right - area.left + 1);
    GifByteType extension[4];
    const int size = (int)EGifGCBToExtension(&control, extension);
    bool ok = EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, size, extension) &&
              EGifPutImageDesc(gif, (int)area.left, (int)area.top, width,
                               (int)(area.bottom - area.top + 1), false, NULL);

    for (unsigned y = area.top; ok && y <= area.bottom; y++)
        ok = EGifPutLine(gif, photo->pixels + (size_t)y * photo->width + area.left, width);
    return ok;
}

/* Times are rounded from the start, not from frame to frame, so errors do not add up. */
static uint64_t ticks_to_next(const Projector *projector, uint64_t tick)
{
    const uint64_t next_ns =
        projector->next_ns == FILM_NEVER ? projector->end_ns : projector->next_ns;
    const uint64_t next = (next_ns + TICK_NS / 2) / TICK_NS;

    return next < tick + MIN_TICKS ? MIN_TICKS : next > tick + MAX_TICKS ? MAX_TICKS : next - tick;
}

bool projector_write_gif(Projector *projector, FILE *out)
{
    int error;
    GifFileType *gif = EGifOpen(out, write_bytes, &error);
    Photo before = {0};
    bool ok = gif != NULL;
    bool more = true;

    for (uint64_t tick = 0; ok && more;) {
        const Photo photo = glass_photo(projector->shots, projector->count);
        const uint64_t ticks = ticks_to_next(projector, tick);
        ok = photo.pixels && (tick || put_header(gif, &photo)) &&
             put_frame(gif, &photo, changed_area(&before, &photo), ticks);
        free(before.pixels);
        before = photo;
        more = projector->next_ns != FILM_NEVER || ticks == MAX_TICKS;
        tick += ticks;
        projector_advance(projector, tick * TICK_NS + TICK_NS / 2);
    }
    free(before.pixels);
    return gif && EGifCloseFile(gif, &error) && ok;
}
