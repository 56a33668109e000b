#include "backends/record/pins.h"

#define PIN(name) LCDSIM_BIT(LCDSIM_##name)

enum { HIGH_NIBBLE = 0xF0, WHOLE_BYTE = 0xFF };

const char *pin_name(LcdSimPin pin)
{
    static const char *const names[LCDSIM_PIN_COUNT] = {
        "D0", "D1", "D2", "D3", "D4",  "D5", "D6",  "D7",   "RS",  "RW",  "E",        "E2",
        "CD", "WR", "RD", "CE", "RES", "CS", "SID", "SCLK", "SDA", "SCL", "BACKLIGHT"};
    return names[pin];
}

static bool is_8080(const Module *module)
{
    return module->controller == CONTROLLER_T6963C;
}

uint32_t pins_needed(const Module *module, Bus bus)
{
    if (bus == BUS_I2C)
        return PIN(SDA) | PIN(SCL);
    if (bus == BUS_SERIAL)
        return PIN(SID) | PIN(SCLK);
    if (is_8080(module))
        return PIN(CD) | PIN(WR) | WHOLE_BYTE;
    return PIN(RS) | PIN(E) | (module->chips == 2 ? PIN(E2) : 0) |
           (bus_reads_busy(bus) ? PIN(RW) : 0) | (bus_is_4bit(bus) ? HIGH_NIBBLE : WHOLE_BYTE);
}

uint32_t pins_used(const Module *module, Bus bus)
{
    const uint32_t needed = pins_needed(module, bus);

    if (bus == BUS_I2C)
        return needed;
    if (bus == BUS_SERIAL)
        return needed | PIN(BACKLIGHT) | PIN(CS);
    return needed | PIN(BACKLIGHT) | (is_8080(module) ? PIN(RD) | PIN(CE) | PIN(RES) : PIN(RW));
}
