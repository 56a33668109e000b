#include "backends/modules/module.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *name, *aliases;
} catalogue[] = {
    {"hd44780-16x2", "16x2"},
    {"ks0066-16x4", "16x4 sdc41605"},
    {"ks0066-20x4", "20x4 vc2041"},
    {"st7920-144x32", "144x32"},
    {"t6963c-240x128", "240x128 ss24e12"},
    {"hd44780-8x2", "8x2"},
    {"hd44780-16x1", "16x1"},
    {"hd44780-16x1-linear", "16x1-linear"},
    {"hd44780-20x2", "20x2"},
    {"hd44780-40x2", "40x2"},
    {"hd44780-40x4", "40x4"},
    {"st7920-128x64", "128x64"},
    {"st7920-192x32", "192x32"},
    {"st7920-256x32", "256x32"},
    {"t6963c-240x64", "240x64"},
};

enum { CATALOGUE_SIZE = sizeof catalogue / sizeof *catalogue };

static const struct {
    const char *name;
    Controller controller;
    Glass glass;
    const char *rom;
} chips[] = {
    [CHIP_HD44780] = {"hd44780", CONTROLLER_HD44780, GLASS_GREEN, "a00"},
    [CHIP_KS0066] = {"ks0066", CONTROLLER_HD44780, GLASS_GREEN, "a00"},
    [CHIP_ST7920] = {"st7920", CONTROLLER_ST7920, GLASS_GREY, "big5"},
    [CHIP_T6963C] = {"t6963c", CONTROLLER_T6963C, GLASS_BLUE, "t6963c"},
};

static const char *const bus_names[BUS_COUNT] = {"4bit", "4bit-rw", "8bit", "8bit-rw",
                                                 "i2c",  "serial",  "8080", "mmio"};

static const char *full_name(const char *name)
{
    const size_t length = strlen(name);

    for (size_t i = 0; i < CATALOGUE_SIZE; i++) {
        for (const char *alias = catalogue[i].aliases; *alias;) {
            const size_t alias_length = strcspn(alias, " ");
            if (alias_length == length && strncasecmp(alias, name, length) == 0)
                return catalogue[i].name;
            alias += alias_length + (alias[alias_length] == ' ');
        }
    }
    return name;
}

/* One controller has 80 cells in at most two lines; four rows fold each line in half. */
static bool size_characters(Module *m, unsigned cols, unsigned rows, bool linear)
{
    if (rows == 3 || rows > 4 || cols > 40 || (linear && (cols != 16 || rows != 1)))
        return false;
    m->cols = (uint16_t)cols;
    m->rows = (uint16_t)rows;
    m->cell_width = 5;
    m->cell_height = 8;
    m->width = (uint16_t)(cols * 5);
    m->height = (uint16_t)(rows * 8);
    m->split = cols == 16 && rows == 1 && !linear;
    m->chips = cols * rows > 80 ? 2 : 1;
    return true;
}

/* The 5x10 font needs the commons of both lines, so its glass has one row, wired straight. */
static bool size_tall_characters(Module *m, unsigned cols, unsigned rows)
{
    if (rows != 1 || !size_characters(m, cols, rows, false))
        return false;
    m->height = m->cell_height = 11;
    m->split = false;
    return true;
}

static bool size_dots(Module *m, unsigned width, unsigned height, unsigned font_width)
{
    if (m->controller == CONTROLLER_ST7920) {
        const bool flat = height == 32 && width <= 256 && width % 16 == 0;
        if (!flat && !(width == 128 && height == 64))
            return false;
        m->cell_width = 8;
        m->cell_height = 16;
    } else {
        /* Text and graphics must fit the 8 KB that every such module has. */
        if (width < font_width || width > 80 * font_width || height % 8 || height > 128 ||
            (width + font_width - 1) / font_width * height > 0x1400)
            return false;
        m->cell_width = (uint16_t)font_width;
        m->cell_height = 8;
    }
    m->width = (uint16_t)width;
    m->height = (uint16_t)height;
    m->cols = (uint16_t)(width / m->cell_width);
    m->rows = (uint16_t)(height / m->cell_height);
    return true;
}

static unsigned take_number(const char **text)
{
    unsigned number = 0;

    while (**text >= '0' && **text <= '9' && number < 10000)
        number = number * 10 + (unsigned)(*(*text)++ - '0');
    return number;
}

bool module_find(const char *name, unsigned font_width, Module *module)
{
    name = full_name(name);
    if (font_width != 6 && font_width != 8)
        return false;
    for (Chip chip = CHIP_HD44780; chip <= CHIP_T6963C; chip++) {
        const size_t length = strlen(chips[chip].name);
        if (strncasecmp(name, chips[chip].name, length) != 0 || name[length] != '-')
            continue;
        const char *rest = name + length + 1;
        const unsigned across = take_number(&rest);
        if (*rest != 'x' && *rest != 'X')
            return false;
        rest++;
        const unsigned down = take_number(&rest);
        const bool linear = strcasecmp(rest, "-linear") == 0;
        const bool tall = strcasecmp(rest, "-5x10") == 0;
        if (!across || !down || (*rest && !linear && !tall))
            return false;
        *module = (Module){.chip = chip,
                           .controller = chips[chip].controller,
                           .glass = chips[chip].glass,
                           .chips = 1,
                           .rom = chips[chip].rom};
        snprintf(module->name, sizeof module->name, "%s-%ux%u%s", chips[chip].name, across, down,
                 linear ? "-linear"
                 : tall ? "-5x10"
                        : "");
        if (module->controller != CONTROLLER_HD44780)
            return !*rest && size_dots(module, across, down, font_width);
        return tall ? size_tall_characters(module, across, down)
                    : size_characters(module, across, down, linear);
    }
    return false;
}

const char *module_name(size_t index)
{
    return index < CATALOGUE_SIZE ? catalogue[index].name : NULL;
}

const char *module_aliases(size_t index)
{
    return catalogue[index].aliases;
}

const char *controller_name(Controller controller)
{
    static const char *const names[] = {"hd44780", "st7920", "t6963c"};
    return names[controller];
}

const char *bus_name(Bus bus)
{
    return bus_names[bus];
}

bool bus_find(const char *name, Bus *bus)
{
    for (Bus candidate = BUS_4BIT; candidate < BUS_COUNT; candidate++) {
        if (strcasecmp(name, bus_names[candidate]) == 0) {
            *bus = candidate;
            return true;
        }
    }
    return false;
}

Bus module_default_bus(const Module *module)
{
    return module->controller == CONTROLLER_T6963C ? BUS_8080 : BUS_4BIT;
}

bool module_has_bus(const Module *module, Bus bus)
{
    switch (bus) {
    case BUS_8080:
        return module->controller == CONTROLLER_T6963C;
    case BUS_SERIAL:
        return module->controller == CONTROLLER_ST7920;
    case BUS_MMIO:
        return module->chips == 1;
    case BUS_I2C:
        return module->controller != CONTROLLER_T6963C && module->chips == 1;
    default:
        return module->controller != CONTROLLER_T6963C;
    }
}

bool bus_reads_busy(Bus bus)
{
    return bus == BUS_4BIT_RW || bus == BUS_8BIT_RW || bus == BUS_8080 || bus == BUS_MMIO;
}

bool bus_is_4bit(Bus bus)
{
    return bus == BUS_4BIT || bus == BUS_4BIT_RW || bus == BUS_I2C;
}
