#include "backends/record/meaning.h"

#include "backends/sim/sim.h"

#include <stdarg.h>
#include <stdio.h>

static Meaning say(const char *format, ...) __attribute__((format(printf, 1, 2)));

static Meaning say(const char *format, ...)
{
    Meaning meaning;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(meaning.text, sizeof meaning.text, format, arguments);
    va_end(arguments);
    return meaning;
}

static const char *on_off(unsigned bit)
{
    return bit ? "on" : "off";
}

/* A byte of RAM, with its character where that is ASCII. */
static Meaning text_at(const LcdSim *sim, const char *ram, unsigned address, uint8_t code)
{
    const uint32_t character = sim->rom.codes[code].characters[0];
    const int digits = sim->module.controller == CONTROLLER_T6963C ? 4 : 2;

    return character >= ' ' && character <= '~'
               ? say("%s %0*X '%c'", ram, digits, address, (char)character)
               : say("%s %0*X", ram, digits, address);
}

/* --- HD44780, and the ST7920's basic instructions --- */

static Meaning basic_instruction(uint8_t code)
{
    if (code >= 0x80)
        return say("set DDRAM address %02X", code & 0x7FU);
    if (code >= 0x40)
        return say("set CGRAM address %02X", code & 0x3FU);
    if (code >= 0x20)
        return say("function set: %d-bit, %s", code & 0x10 ? 8 : 4,
                   code & 0x08   ? "two lines"
                   : code & 0x04 ? "one line, 5x10"
                                 : "one line");
    if (code >= 0x10)
        return say("%s %s", code & 0x08 ? "shift display" : "move cursor",
                   code & 0x04 ? "right" : "left");
    if (code >= 0x08)
        return say("display %s, cursor %s, blink %s", on_off(code & 4U), on_off(code & 2U),
                   on_off(code & 1U));
    if (code >= 0x04)
        return say("entry mode: %s%s", code & 2 ? "increment" : "decrement",
                   code & 1 ? ", shift" : "");
    return say("%s", code >= 0x02 ? "home" : code ? "clear" : "no operation");
}

static Meaning busy_flag(uint8_t status)
{
    return say("%s, address %02X", status & 0x80 ? "busy" : "ready", status & 0x7FU);
}

static Meaning hd44780_meaning(const LcdSim *sim, const LcdSimTransfer *transfer)
{
    const bool is_second = sim->module.chips == 2 && !(sim->lines & LCDSIM_BIT(LCDSIM_E)) &&
                           (sim->lines & LCDSIM_BIT(LCDSIM_E2));
    const Hd44780 *chip = &sim->units[is_second].hd44780;

    if (!transfer->is_data)
        return transfer->is_read ? busy_flag(transfer->byte) : basic_instruction(transfer->byte);
    if (transfer->is_read)
        return say("from RAM");
    return chip->in_cgram ? say("glyph %u, row %u", chip->address / 8U, chip->address % 8U)
                          : text_at(sim, "DDRAM", chip->address, transfer->byte);
}

/* --- ST7920 --- */

static Meaning extended_instruction(const St7920 *chip, uint8_t code)
{
    if (code >= 0x80)
        return chip->awaits_x ? say("set GDRAM X %u", code & 0x0FU)
                              : say("set GDRAM Y %u", code & 0x3FU);
    if (code >= 0x40)
        return say(chip->scroll_selected ? "scroll to row %u" : "set icon address %u",
                   code & 0x3FU);
    if (code >= 0x04 && code < 0x08)
        return say("reverse line %u", code & 3U);
    if (code >= 0x02 && code < 0x04)
        return say("select %s", code & 1 ? "scrolling" : "CGRAM and icon addresses");
    return say("%s", code == 0x01 ? "standby" : "not defined");
}

static Meaning st7920_meaning(const LcdSim *sim, const LcdSimTransfer *transfer)
{
    const St7920 *chip = &sim->units[0].st7920;
    const uint8_t byte = transfer->byte;
    const char *half = chip->low_byte ? "low" : "high";

    if (transfer->is_read)
        return transfer->is_data ? say("from RAM") : busy_flag(byte);
    if (!transfer->is_data && (byte & 0xE0) == 0x20)
        return say("function set: %d-bit, %s%s", byte & 0x10 ? 8 : 4,
                   byte & 0x04 ? "extended" : "basic", byte & 0x02 ? ", graphics" : "");
    if (!transfer->is_data)
        return chip->extended ? extended_instruction(chip, byte) : basic_instruction(byte);
    if (chip->ram == ST7920_GDRAM)
        return say("GDRAM X %u, Y %u, %s byte", chip->address, chip->gdram_y, half);
    if (chip->ram == ST7920_CGRAM)
        return say("glyph %u, row %u, %s byte", chip->address / 16U, chip->address % 16U, half);
    if (chip->ram == ST7920_ICONS)
        return say("icons %u, %s byte", chip->address, half);
    const bool is_wide =
        byte >= 0x80 || (chip->low_byte && chip->ddram[chip->address % 64 * 2] >= 0x80);
    return is_wide ? say("DDRAM %02X, %s byte", chip->address, half)
                   : text_at(sim, "DDRAM", chip->address, byte);
}

/* --- T6963C --- */

static Meaning t6963c_store(const LcdSim *sim, const T6963c *chip, uint8_t byte)
{
    const bool is_text =
        (uint16_t)(chip->pointer - chip->text_home) < (unsigned)chip->text_area * sim->module.rows;

    return is_text ? text_at(sim, "RAM", chip->pointer, byte) : say("RAM %04X", chip->pointer);
}

static Meaning t6963c_register(const T6963c *chip, uint8_t code)
{
    static const char *const areas[] = {"text home", "text area", "graphic home", "graphic area"};
    const unsigned low = chip->operands[0];
    const unsigned high = chip->operands[1];

    if (code == 0x21)
        return say("set cursor %u, %u", low, high);
    if (code == 0x22)
        return say("set CG RAM offset %u", low);
    if (code == 0x24)
        return say("set address %02X%02X", high, low);
    return (code & 0xFC) == 0x40 ? say("set %s %02X%02X", areas[code & 3], high, low)
                                 : say("not defined");
}

static Meaning t6963c_command(const LcdSim *sim, const T6963c *chip, uint8_t code)
{
    static const char *const modes[8] = {"OR", "XOR", "?", "AND", "attributes", "?", "?", "?"};
    static const char *const steps[4] = {", increment", ", decrement", "", ""};
    static const char *const autos[4] = {"auto write", "auto read", "end auto", "end auto"};

    switch (code >> 4) {
    case 0x8:
        return say("mode %s%s", modes[code & 7], code & 8 ? ", all glyphs from RAM" : "");
    case 0x9:
        return say("display:%s%s%s%s%s", code & 8 ? " graphics" : "", code & 4 ? " text" : "",
                   code & 2 ? " cursor" : "", code & 1 ? " blink" : "", code & 0x0F ? "" : " off");
    case 0xA:
        return say("cursor height %u", (code & 7U) + 1);
    case 0xB:
        return say("%s", autos[code & 3]);
    case 0xC:
        if (code & 1)
            return say("read RAM %04X%s", chip->pointer, steps[code >> 1 & 3]);
        return say("write %s%s", t6963c_store(sim, chip, chip->operands[1]).text,
                   steps[code >> 1 & 3]);
    case 0xE:
        return say("screen %s", code & 8 ? "copy" : "peek");
    case 0xF:
        return say("%s bit %u of RAM %04X", code & 8 ? "set" : "clear", code & 7U, chip->pointer);
    default:
        return t6963c_register(chip, code);
    }
}

static Meaning t6963c_meaning(const LcdSim *sim, const LcdSimTransfer *transfer)
{
    const T6963c *chip = &sim->units[0].t6963c;

    if (transfer->is_read)
        return say("%s", transfer->is_data ? "from RAM" : transfer->byte & 0x0F ? "ready" : "busy");
    if (!transfer->is_data)
        return t6963c_command(sim, chip, transfer->byte);
    return chip->automatic == T6963C_AUTO_WRITE ? t6963c_store(sim, chip, transfer->byte)
                                                : say("operand");
}

Meaning transfer_meaning(const LcdSim *sim, const LcdSimTransfer *transfer)
{
    switch (sim->module.controller) {
    case CONTROLLER_HD44780:
        return hd44780_meaning(sim, transfer);
    case CONTROLLER_ST7920:
        return st7920_meaning(sim, transfer);
    default:
        return t6963c_meaning(sim, transfer);
    }
}
