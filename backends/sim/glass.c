#include "backends/sim/glass.h"

#include "backends/modules/font.h"
#include "backends/sim/sim.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE, LABEL, BEZEL, BEZEL_EDGE, FIRST_GLASS };
enum { BACKGROUND, UNLIT, LIT, SHADES };
enum { BEZEL_PX = 14, BORDER_PX = 16, GAP_PX = 20, LABEL_PX = 24, LABEL_SCALE = 2 };

/* After the first four, each kind of glass with its backlight on and then off. */
const uint8_t glass_palette[GLASS_COLOURS][3] = {
    {246, 246, 244}, {90, 94, 98},    {28, 30, 33},    {62, 66, 71},  {158, 200, 46},
    {146, 187, 42},  {26, 44, 18},    {100, 116, 62},  {93, 108, 58}, {24, 32, 20},
    {26, 62, 214},   {22, 53, 190},   {228, 238, 255}, {12, 20, 66},  {11, 18, 58},
    {70, 80, 120},   {196, 210, 200}, {184, 198, 188}, {28, 38, 58},  {124, 134, 126},
    {116, 126, 118}, {26, 32, 44},
};

void shot_take(Shot *shot, LcdSim *sim)
{
    const Module *module = &sim->module;
    const uint8_t *dots = lcdsim_dots(sim);
    bool is_blank[SHOT_ROW_BYTES] = {false}; /* for each cell of a row */

    memset(shot, 0, sizeof *shot);
    memcpy(&shot->module, module, sizeof *module);
    shot->backlight = lcdsim_backlight(sim);
    for (unsigned y = 0, i = 0; y < module->height; y++) {
        const unsigned row = y / module->cell_height;
        for (unsigned col = 0; y % module->cell_height == 0 && col < module->cols; col++)
            is_blank[col] = row >= module->rows || sim->model->cell(sim, col, row).character == ' ';
        for (unsigned x = 0; x < module->width; x++, i++) {
            shot->dots[i / 8] |= (uint8_t)(dots[i] << i % 8);
            shot->has_picture |= dots[i] && is_blank[x / module->cell_width];
        }
    }
    for (unsigned row = 0; row < module->rows && row < SHOT_MAX_ROWS; row++)
        snprintf(shot->text[row], sizeof shot->text[row], "%s", lcdsim_text(sim, row));
}

bool shot_dot(const Shot *shot, unsigned x, unsigned y)
{
    const unsigned i = y * shot->module.width + x;
    return shot->dots[i / 8] >> i % 8 & 1;
}

static uint8_t shade(const Shot *shot, unsigned which)
{
    return (uint8_t)(FIRST_GLASS + (shot->module.glass * 2U + !shot->backlight) * SHADES + which);
}

uint8_t glass_lit(const Shot *shot)
{
    return shade(shot, LIT);
}

uint8_t glass_unlit(const Shot *shot)
{
    return shade(shot, UNLIT);
}

static unsigned pitch_px(const Module *module)
{
    return module->controller == CONTROLLER_T6963C ? 4 : 5;
}

/* Character glass leaves a dot's room between cells. */
static unsigned dot_px(const Module *module, unsigned dot, unsigned cell_size)
{
    const unsigned gaps = module->controller == CONTROLLER_HD44780 ? dot / cell_size : 0;
    return (dot + gaps) * pitch_px(module);
}

static unsigned extent_px(const Module *module, unsigned dots, unsigned cell_size)
{
    return dot_px(module, dots - 1, cell_size) + pitch_px(module) + 2 * (BEZEL_PX + BORDER_PX);
}

typedef struct {
    unsigned x, y, width, height;
} Box;

static void fill(const Photo *photo, Box box, uint8_t colour)
{
    for (unsigned y = box.y; y < box.y + box.height; y++)
        memset(photo->pixels + (size_t)y * photo->width + box.x, colour, box.width);
}

static Box inset(Box box, unsigned by)
{
    return (Box){box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by};
}

static void draw_module(const Photo *photo, const Shot *shot, Box box)
{
    const Module *module = &shot->module;
    const Box area = inset(box, BEZEL_PX + BORDER_PX);
    const unsigned size = pitch_px(module) - 1;

    fill(photo, box, BEZEL_EDGE);
    fill(photo, inset(box, 2), BEZEL);
    fill(photo, inset(box, BEZEL_PX), shade(shot, BACKGROUND));
    for (unsigned y = 0; y < module->height; y++) {
        for (unsigned x = 0; x < module->width; x++) {
            const Box dot = {area.x + dot_px(module, x, module->cell_width),
                             area.y + dot_px(module, y, module->cell_height), size, size};
            fill(photo, dot, shade(shot, shot_dot(shot, x, y) ? LIT : UNLIT));
        }
    }
}

static void draw_label(const Photo *photo, const char *text, Box box)
{
    const unsigned advance = (FONT_WIDTH + 1) * LABEL_SCALE;
    uint8_t rows[FONT_HEIGHT];

    for (unsigned left = box.x; *text && left + advance <= photo->width; left += advance) {
        font_rows((uint8_t)*text++, rows);
        for (unsigned i = 0; i < FONT_WIDTH * FONT_HEIGHT; i++) {
            const unsigned x = i % FONT_WIDTH;
            const unsigned y = i / FONT_WIDTH;
            if (rows[y] >> (FONT_WIDTH - 1 - x) & 1)
                fill(photo,
                     (Box){left + x * LABEL_SCALE, box.y - LABEL_PX + 2 + y * LABEL_SCALE,
                           LABEL_SCALE, LABEL_SCALE},
                     LABEL);
        }
    }
}

/* Several modules stand in two columns: character modules left, graphic modules right. */
static Box place(const Shot *shots, size_t count, size_t index)
{
    const Module *module = &shots[index].module;
    const bool is_graphic = module->controller != CONTROLLER_HD44780;
    Box box = {0, 0, extent_px(module, module->width, module->cell_width),
               extent_px(module, module->height, module->cell_height)};

    if (count == 1)
        return box;
    box.x = GAP_PX;
    box.y = GAP_PX + LABEL_PX;
    for (size_t i = 0; i < count; i++) {
        const Module *other = &shots[i].module;
        const unsigned right = 2 * GAP_PX + extent_px(other, other->width, other->cell_width);
        if ((other->controller != CONTROLLER_HD44780) == is_graphic && i < index)
            box.y += extent_px(other, other->height, other->cell_height) + GAP_PX + LABEL_PX;
        else if (is_graphic && other->controller == CONTROLLER_HD44780 && right > box.x)
            box.x = right;
    }
    return box;
}

Photo glass_photo(const Shot *shots, size_t count)
{
    const unsigned margin = count > 1 ? GAP_PX : 0;
    Photo photo = {1, 1, NULL};

    for (size_t i = 0; i < count; i++) {
        const Box box = place(shots, count, i);
        if (box.x + box.width + margin > photo.width)
            photo.width = box.x + box.width + margin;
        if (box.y + box.height + margin > photo.height)
            photo.height = box.y + box.height + margin;
    }
    photo.pixels = calloc(photo.width, photo.height);
    for (size_t i = 0; photo.pixels && i < count; i++) {
        draw_module(&photo, &shots[i], place(shots, count, i));
        if (count > 1)
            draw_label(&photo, shots[i].module.name, place(shots, count, i));
    }
    return photo;
}
