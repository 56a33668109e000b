/* The T6963C with 8 KB of RAM. Operands come before their command. */
#include "backends/sim/t6963c.h"

enum {
    RAM_MASK = 0x1FFF,
    BUSY_NS = 6400, /* 32 clocks; the module's datasheet gives no figure */
    BLINK_NS = 500000000,
    MODE_OR = 0,
    MODE_XOR = 1,
    MODE_AND = 3,
    MODE_ATTRIBUTES = 4,
    MODE_ALL_RAM = 8,
    SHOW_BLINK = 1,
    SHOW_CURSOR = 2,
    SHOW_TEXT = 4,
    SHOW_GRAPHICS = 8
};

static void power_on(LcdSim *sim, Unit *unit)
{
    T6963c *chip = &unit->t6963c;
    uint8_t noise[12];

    *unit = (Unit){.powered_ns = sim->now_ns};
    sim_fill_noise(sim, noise, sizeof noise);
    *chip = (T6963c){.pointer = (uint16_t)(noise[0] << 8 | noise[1]),
                     .text_home = (uint16_t)(noise[2] << 8 | noise[3]),
                     .graphic_home = (uint16_t)(noise[4] << 8 | noise[5]),
                     .text_area = noise[6],
                     .graphic_area = noise[7],
                     .offset = noise[8] & 0x1F,
                     .mode = MODE_AND | MODE_ALL_RAM,
                     .cursor_lines = noise[9] % 8 + 1,
                     .cursor_x = noise[10] & 0x7F,
                     .cursor_y = noise[11] & 0x1F};
    sim_fill_noise(sim, chip->ram, sizeof chip->ram);
}

static void skip_start_up(const LcdSim *sim, Unit *unit)
{
    const Module *module = &sim->module;
    const uint8_t area = (uint8_t)((module->width + module->cell_width - 1) / module->cell_width);

    unit->t6963c = (T6963c){.text_home = 0x1400,
                            .text_area = area,
                            .graphic_area = area,
                            .offset = 3,
                            .mode = MODE_XOR,
                            .display = SHOW_TEXT | SHOW_GRAPHICS,
                            .cursor_lines = 1};
}

bool t6963c_says_ready(const Unit *unit, uint8_t status)
{
    static const uint8_t wanted[] = {
        [T6963C_NOT_AUTO] = 0x03, [T6963C_AUTO_WRITE] = 0x08, [T6963C_AUTO_READ] = 0x04};

    return !(wanted[unit->t6963c.automatic] & ~status);
}

void t6963c_reset(Unit *unit)
{
    unit->t6963c.display = 0;
    unit->t6963c.automatic = T6963C_NOT_AUTO;
    unit->t6963c.operand_count = 0;
}

static uint8_t ram_at(const T6963c *chip, unsigned address)
{
    return chip->ram[address & RAM_MASK];
}

static Cell glyph_cell(const LcdSim *sim, const T6963c *chip, uint8_t code)
{
    Cell cell = {.code = code, .character = 0x2592, .is_glyph = true};

    if (code < 0x80 && !(chip->mode & MODE_ALL_RAM))
        return sim_rom_cell(sim, code);
    for (unsigned y = 0; y < 8; y++)
        cell.rows[y] = (uint8_t)(ram_at(chip, chip->offset * 2048U + code * 8U + y) &
                                 ((1U << sim->module.cell_width) - 1));
    return cell;
}

static Cell cell_at(const LcdSim *sim, unsigned col, unsigned row)
{
    const T6963c *chip = &sim->units[0].t6963c;
    const uint8_t code = ram_at(chip, chip->text_home + row * chip->text_area + col);

    if (!(chip->display & SHOW_TEXT))
        return (Cell){.code = code, .character = ' '};
    return glyph_cell(sim, chip, code);
}

static uint8_t with_attribute(const LcdSim *sim, uint8_t text, uint8_t attribute)
{
    if ((attribute & 7) == 3 || ((attribute & 8) && sim_blinked(sim, BLINK_NS)))
        text = 0;
    return (attribute & 7) == 5 ? (uint8_t)~text : text;
}

/* The byte that the glass shows for one dot row of a cell. */
static uint8_t combine(const LcdSim *sim, const Cell *cell, unsigned col, unsigned y)
{
    const T6963c *chip = &sim->units[0].t6963c;
    const uint8_t text = cell->rows[y % 8];
    const unsigned mode = chip->mode & 7U;
    const unsigned line = mode == MODE_ATTRIBUTES ? y / 8 : y;
    const uint8_t graphic = ram_at(chip, chip->graphic_home + line * chip->graphic_area + col);

    if (!(chip->display & SHOW_GRAPHICS))
        return text;
    if (mode == MODE_ATTRIBUTES)
        return chip->display & SHOW_TEXT ? with_attribute(sim, text, graphic) : 0;
    if (!(chip->display & SHOW_TEXT))
        return graphic;
    return mode == MODE_XOR ? text ^ graphic : mode == MODE_AND ? text & graphic : text | graphic;
}

static bool cursor_covers(const LcdSim *sim, unsigned col, unsigned y)
{
    const T6963c *chip = &sim->units[0].t6963c;

    return (chip->display & SHOW_CURSOR) && (chip->display & (SHOW_TEXT | SHOW_GRAPHICS)) &&
           col == chip->cursor_x && y / 8 == chip->cursor_y && 8 - y % 8 <= chip->cursor_lines &&
           !((chip->display & SHOW_BLINK) && sim_blinked(sim, BLINK_NS));
}

static void draw(const LcdSim *sim, uint8_t *dots)
{
    const Module *module = &sim->module;
    const unsigned width = module->cell_width;

    for (unsigned col = 0; col * width < module->width; col++) {
        Cell cell = {0};
        for (unsigned y = 0; y < module->height; y++) {
            if (y % 8 == 0)
                cell = cell_at(sim, col, y / 8);
            const uint8_t bits = cursor_covers(sim, col, y) ? 0xFF : combine(sim, &cell, col, y);
            for (unsigned x = 0; x < width && col * width + x < module->width; x++)
                dots[y * module->width + col * width + x] = bits >> (width - 1 - x) & 1;
        }
    }
}

/* Screen peek and copy work only where the areas match the columns that the chip scans. */
static void peek_or_copy(LcdSim *sim, T6963c *chip, bool copy)
{
    const unsigned area = chip->graphic_area;
    const unsigned from_home = (uint16_t)(chip->pointer - chip->graphic_home);

    if (area != 32 && area != 40 && area != 64 && area != 80) {
        sim_report(sim, LCDSIM_UNDEFINED, "screen peek and copy need an area of 32, 40, 64 or 80");
        return;
    }
    chip->error = from_home >= area * sim->module.height;
    if (chip->error || (copy && (chip->mode & 7) == MODE_ATTRIBUTES))
        return;
    const unsigned y = from_home / area;
    for (unsigned col = from_home % area; col < area; col++) {
        const Cell cell = cell_at(sim, col, y / 8);
        const uint8_t bits = combine(sim, &cell, col, y);
        if (!copy) {
            chip->read_latch = bits;
            return;
        }
        chip->ram[chip->pointer++ & RAM_MASK] = bits;
    }
}

static bool has_operands(LcdSim *sim, const T6963c *chip, uint8_t code, unsigned count)
{
    if (chip->operand_count < count)
        sim_report(sim, LCDSIM_UNDEFINED, "command %02X needs %u data bytes before it", code,
                   count);
    return chip->operand_count >= count;
}

static bool set_register(LcdSim *sim, T6963c *chip, uint8_t code)
{
    const uint8_t low = chip->operands[0];
    const uint16_t word = (uint16_t)(chip->operands[1] << 8 | low);

    if (code != 0x21 && code != 0x22 && code != 0x24 && (code & 0xFC) != 0x40)
        return false;
    if (!has_operands(sim, chip, code, 2))
        return true;
    if (code == 0x21) {
        chip->cursor_x = low & 0x7F;
        chip->cursor_y = chip->operands[1] & 0x1F;
    } else if (code == 0x22) {
        chip->offset = low & 0x1F;
    } else if (code & 1) {
        *(code == 0x41 ? &chip->text_area : &chip->graphic_area) = low;
    } else {
        *(code == 0x24   ? &chip->pointer
          : code == 0x40 ? &chip->text_home
                         : &chip->graphic_home) = word;
    }
    return true;
}

static void move_byte(LcdSim *sim, T6963c *chip, uint8_t code)
{
    uint8_t *byte = &chip->ram[chip->pointer & RAM_MASK];

    if (code & 1)
        chip->read_latch = *byte;
    else if (has_operands(sim, chip, code, 1))
        *byte = chip->operands[1];
    if (code < 0xC4)
        chip->pointer = (uint16_t)(chip->pointer + (code & 2 ? -1 : 1));
}

static bool is_mode(unsigned mode)
{
    return mode == MODE_OR || mode == MODE_XOR || mode == MODE_AND || mode == MODE_ATTRIBUTES;
}

static void execute(LcdSim *sim, T6963c *chip, uint8_t code)
{
    uint8_t *byte = &chip->ram[chip->pointer & RAM_MASK];

    if (code == 0xB2 || code == 0xB3)
        chip->automatic = T6963C_NOT_AUTO;
    else if (chip->automatic != T6963C_NOT_AUTO)
        sim_report(sim, LCDSIM_UNDEFINED, "command %02X is ignored in auto mode", code);
    else if ((code & 0xF0) == 0x80 && is_mode(code & 7U))
        chip->mode = code & 0x0F;
    else if ((code & 0xF0) == 0x90)
        chip->display = code & 0x0F;
    else if ((code & 0xF8) == 0xA0)
        chip->cursor_lines = (code & 7) + 1;
    else if (code == 0xB0 || code == 0xB1)
        chip->automatic = code == 0xB0 ? T6963C_AUTO_WRITE : T6963C_AUTO_READ;
    else if (code >= 0xC0 && code <= 0xC5)
        move_byte(sim, chip, code);
    else if (code == 0xE0 || code == 0xE8)
        peek_or_copy(sim, chip, code == 0xE8);
    else if (code >= 0xF0)
        *byte = (uint8_t)(code & 8 ? *byte | 1 << (code & 7) : *byte & ~(1 << (code & 7)));
    else if (!set_register(sim, chip, code))
        sim_report(sim, LCDSIM_UNDEFINED, "command %02X is not defined", code);
    chip->operand_count = 0;
}

static void write_byte(LcdSim *sim, Unit *unit, bool is_data, uint8_t byte)
{
    T6963c *chip = &unit->t6963c;

    if (is_data && chip->automatic != T6963C_AUTO_WRITE) {
        chip->operands[0] = chip->operands[1];
        chip->operands[1] = byte;
        chip->operand_count = chip->operand_count ? 2 : 1;
        return;
    }
    if (is_data)
        chip->ram[chip->pointer++ & RAM_MASK] = byte;
    else
        execute(sim, chip, byte);
    sim_occupy(sim, unit, BUSY_NS);
}

static uint8_t read_byte(LcdSim *sim, Unit *unit, bool is_data)
{
    static const uint8_t ready[] = {
        [T6963C_NOT_AUTO] = 0x03, [T6963C_AUTO_WRITE] = 0x0B, [T6963C_AUTO_READ] = 0x07};
    T6963c *chip = &unit->t6963c;

    if (!is_data)
        return (uint8_t)((sim_is_busy(sim, unit) ? 0 : ready[chip->automatic]) | 0x20 |
                         (chip->error ? 0x40 : 0) | (sim_blinked(sim, BLINK_NS) ? 0 : 0x80));
    if (chip->automatic != T6963C_AUTO_READ)
        return chip->read_latch;
    sim_occupy(sim, unit, BUSY_NS);
    return ram_at(chip, chip->pointer++);
}

const Model t6963c_model = {power_on, skip_start_up, write_byte, read_byte, cell_at, draw};
