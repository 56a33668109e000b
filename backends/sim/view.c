/* What a module shows: as text, as codes and as dots. */
#include "backends/modules/font.h"
#include "backends/sim/sim.h"

#include <stdlib.h>
#include <string.h>

LcdSimSize lcdsim_size(const LcdSim *sim)
{
    const Module *m = &sim->module;
    return (LcdSimSize){m->cols, m->rows, m->width, m->height, m->cell_width, m->cell_height};
}

const char *lcdsim_name(const LcdSim *sim)
{
    return sim->module.name;
}

Cell sim_rom_cell(const LcdSim *sim, uint8_t code)
{
    static const uint8_t unidentified[FONT_HEIGHT] = {0x15, 0, 0x11, 0, 0x11, 0, 0x15, 0};
    const RomCode *entry = &sim->rom.codes[code];
    Cell cell = {.code = code, .character = entry->characters[0], .joined = entry->joined};
    uint8_t second[FONT_HEIGHT];

    if (!cell.character)
        cell.character = entry->blank ? ' ' : 0xFFFD;
    if (!font_rows(cell.character, cell.rows))
        memcpy(cell.rows, unidentified, sizeof unidentified);
    if (cell.joined == 0x0304) {
        cell.rows[0] = 0x1F;
    } else if (cell.joined && font_rows(cell.joined, second)) {
        for (size_t y = 0; y < FONT_HEIGHT; y++)
            cell.rows[y] = (uint8_t)((cell.rows[y] << 1 & 0x18) | second[y] >> 1);
    }
    return cell;
}

void lcdsim_name_glyph(LcdSim *sim, const uint8_t *rows, uint32_t character)
{
    GlyphName *names = realloc(sim->names, (sim->name_count + 1) * sizeof *names);

    if (!names)
        return;
    sim->names = names;
    names[sim->name_count] = (GlyphName){.character = character};
    memcpy(names[sim->name_count++].rows, rows, sim->module.cell_height);
}

static uint32_t character_of(const LcdSim *sim, const Cell *cell)
{
    for (size_t i = 0; cell->is_glyph && i < sim->name_count; i++)
        if (memcmp(sim->names[i].rows, cell->rows, sim->module.cell_height) == 0)
            return sim->names[i].character;
    return cell->character;
}

static char *put_utf8(char *at, uint32_t character)
{
    static const uint8_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;

    if (!character)
        return at;
    *at++ = (char)(leads[more] | character >> 6 * more);
    while (more--)
        *at++ = (char)(0x80 | (character >> 6 * more & 0x3F));
    return at;
}

const char *lcdsim_text(LcdSim *sim, unsigned row)
{
    char *at = sim->text;
    uint32_t character = ' ';

    for (unsigned col = 0; row < sim->module.rows && col < sim->module.cols; col++) {
        const Cell cell = sim->model->cell(sim, col, row);
        /* The A00's ring is a voicing mark after a kana, and the degree sign anywhere else. */
        const bool is_degree =
            cell.character == 0xFF9F && (character < 0xFF66 || character > 0xFF9D);
        character = is_degree ? 0xB0 : character_of(sim, &cell);
        at = put_utf8(put_utf8(at, character), cell.joined);
    }
    *at = '\0';
    return sim->text;
}

uint8_t lcdsim_code(const LcdSim *sim, unsigned col, unsigned row)
{
    if (col >= sim->module.cols || row >= sim->module.rows)
        return 0;
    return sim->model->cell(sim, col, row).code;
}

const uint8_t *lcdsim_dots(LcdSim *sim)
{
    memset(sim->dots, 0, (size_t)sim->module.width * sim->module.height);
    sim->model->draw(sim, sim->dots);
    return sim->dots;
}

bool lcdsim_backlight(const LcdSim *sim)
{
    return (sim->lines & LCDSIM_BIT(LCDSIM_BACKLIGHT)) && !sim->faults.present[LCDSIM_NO_MODULE];
}
