/* Puts dots on the display: in graphics RAM, or on a character module in glyphs. */
#include "asm/picture.h"

/* Dots to lay over a unit. */
typedef struct {
    Scene *scene;
    unsigned lit, mask;
    const Field *bar;
    bool bars_clash;
} Overlay;

static Value overlay_unit(void *context, Value leaf)
{
    Overlay *over = context;
    const ValueNode *under = value_node(&over->scene->values, leaf);
    const unsigned lit = (under->number & ~over->mask) | over->lit;
    const unsigned mask = under->mask | over->mask;
    const unsigned bar_left = under->bar_mask & ~over->mask;

    if (!bar_left && !over->bar)
        return scene_dots(over->scene, lit, mask);
    over->bars_clash |= bar_left && over->bar && over->bar != under->field;
    return value_leaf(&over->scene->values,
                      (ValueNode){VALUE_DOTS, .mask = (uint16_t)mask, .number = lit,
                                  .bar_mask = (uint16_t)(bar_left | (over->bar ? over->mask : 0)),
                                  .field = over->bar ? over->bar : under->field});
}

void paint_mark(Painter *painter, unsigned cell, const Glyph *glyph, const Field *bar)
{
    Scene *scene = painter->scene;
    const unsigned col = cell % scene->module->cols;
    const Box box = {col / 2, cell / scene->module->cols * 16, 1, 16};
    const unsigned shift = col % 2 ? 0 : 8;
    Overlay over = {.scene = scene, .mask = 0xFFU << shift};

    for (unsigned y = 0; y < box.height; y++) {
        const uint32_t spot =
            scene_spot(scene, LAYER_MARKS, (box.y + y) * scene->units_across + box.x);
        over.lit = glyph ? (unsigned)glyph->rows[y] << shift : 0;
        over.bar = y >= BAR_TOP && y < BAR_TOP + BAR_ROWS ? bar : NULL;
        if (over.lit || over.bar || painter->now[spot] != scene->blank[spot])
            paint_map(painter, spot, overlay_unit, &over);
    }
    if (glyph)
        PUSH(scene->arena, painter->stage.boxes, box);
    if (over.bars_clash)
        report_error(scene->context, painter->step->place,
                     "on %s two bars can touch only at an even column", scene->module->name);
}

/* The part of a bitmap at x, y that falls on one unit of one row. */
static Overlay cut(Scene *scene, const Bitmap *bitmap, unsigned x, unsigned row, unsigned unit)
{
    const uint8_t *dots = bitmap->dots + (size_t)row * bitmap->width;
    Overlay over = {.scene = scene};

    for (unsigned at = unit * scene->unit_dots; at < (unit + 1) * scene->unit_dots; at++) {
        const uint8_t dot = at >= x && at - x < bitmap->width ? dots[at - x] : DOT_UNTOUCHED;
        over.lit = over.lit << 1 | (dot == DOT_LIT);
        over.mask = over.mask << 1 | (dot != DOT_UNTOUCHED || at >= scene->module->width);
    }
    return over;
}

typedef struct {
    Scene *scene;
    Overlay rows[16];
} CellOverlay;

/* Pictures that share a cell are merged; text that was there is replaced. */
static Value overlay_cell(void *context, Value leaf)
{
    const CellOverlay *over = context;
    const ValueNode *under = value_node(&over->scene->values, leaf);
    const bool is_block = under->kind == VALUE_CODE &&
                          (int)under->number == rom_encode(&over->scene->target->rom, 0x2588);
    Glyph glyph = {.is_picture = true, .name = "picture"};

    for (size_t y = 0; y < over->scene->module->cell_height; y++) {
        const unsigned bits = is_block                                   ? 0x1F
                              : under->glyph && under->glyph->is_picture ? under->glyph->rows[y]
                                                                         : 0;
        glyph.rows[y] = (uint16_t)((bits & ~over->rows[y].mask) | over->rows[y].lit);
    }
    return charset_dots(over->scene, glyph);
}

static void paint_cell(Painter *painter, const Bitmap *bitmap, Box at, unsigned col, unsigned row)
{
    Scene *scene = painter->scene;
    CellOverlay over = {.scene = scene};
    unsigned touched = 0;

    for (unsigned i = 0; i < scene->module->cell_height; i++) {
        const unsigned y = row * scene->module->cell_height + i;
        if (y >= at.y && y - at.y < bitmap->height)
            over.rows[i] = cut(scene, bitmap, at.x, y - at.y, col);
        touched |= over.rows[i].mask;
    }
    if (touched)
        paint_map(painter, row * scene->module->cols + col, overlay_cell, &over);
}

void paint_bitmap(Painter *painter, const Bitmap *bitmap, unsigned x, unsigned y)
{
    Scene *scene = painter->scene;
    const unsigned first = x / scene->unit_dots;
    const unsigned last = (x + bitmap->width - 1) / scene->unit_dots;
    const unsigned cell_height = scene->module->cell_height;

    if (scene->module->controller == CONTROLLER_HD44780) {
        for (unsigned row = y / cell_height; row * cell_height < y + bitmap->height; row++)
            for (unsigned col = first; col <= last; col++)
                paint_cell(painter, bitmap, (Box){.x = x, .y = y}, col, row);
        return;
    }
    for (unsigned row = 0; row < bitmap->height; row++) {
        for (unsigned unit = first; unit <= last; unit++) {
            Overlay over = cut(scene, bitmap, x, row, unit);
            paint_map(painter,
                      scene_spot(scene, LAYER_PICTURE, (y + row) * scene->units_across + unit),
                      overlay_unit, &over);
        }
    }
    PUSH(scene->arena, painter->stage.boxes, (Box){first, y, last - first + 1, bitmap->height});
}

static bool fits(Painter *painter, const Bitmap *bitmap)
{
    const Step *step = painter->step;
    const Module *module = painter->scene->module;
    const int32_t excess[] = {-step->x, -step->y, step->x + bitmap->width - module->width,
                              step->y + bitmap->height - module->height};
    static const char *const edges[] = {"left", "top", "right", "bottom"};
    Bytes text = {0};

    for (size_t i = 0; i < COUNT_OF(edges); i++)
        if (excess[i] > 0)
            bytes_printf(painter->scene->arena, &text, "%s%d dot%s past the %s edge",
                         text.count ? " and " : "", excess[i], excess[i] == 1 ? "" : "s", edges[i]);
    if (text.count)
        report_error(painter->scene->context, step->place,
                     "this %ux%u picture at %d, %d does not fit %s (%ux%u dots): it goes %s",
                     bitmap->width, bitmap->height, step->x, step->y, module->name, module->width,
                     module->height, bytes_text(&text));
    return !text.count;
}

void paint_blit(Painter *painter)
{
    const Step *step = painter->step;
    const Bitmap *bitmap = picture_load(painter->scene, step->picture);

    if (bitmap && fits(painter, bitmap))
        paint_bitmap(painter, bitmap, (unsigned)step->x, (unsigned)step->y);
}
