/* The module as a whole: its clock, its pins, and the record of what went wrong. */
#include "backends/sim/sim.h"

#include <stdlib.h>

/* Lines that are low when nobody drives them. The others have pull-ups. */
static const uint32_t resting_low = LCDSIM_BIT(LCDSIM_E) | LCDSIM_BIT(LCDSIM_E2) |
                                    LCDSIM_BIT(LCDSIM_CE) | LCDSIM_BIT(LCDSIM_CS) |
                                    LCDSIM_BIT(LCDSIM_SCLK);

static uint32_t wired(const LcdSim *sim, uint32_t driven)
{
    return bus_is_4bit(sim->bus) ? driven & ~(uint32_t)0x0F : driven;
}

static uint32_t settle(const LcdSim *sim, uint32_t levels, uint32_t driven)
{
    const uint32_t lines = (levels & driven) | (~resting_low & ~driven);
    const bool rw_grounded = sim->bus == BUS_4BIT || sim->bus == BUS_8BIT;

    return rw_grounded ? lines & ~LCDSIM_BIT(LCDSIM_RW) : lines;
}

static bool configure(LcdSim *sim, const LcdSimOptions *options)
{
    static const Model *const models[] = {[CONTROLLER_HD44780] = &hd44780_model,
                                          [CONTROLLER_ST7920] = &st7920_model,
                                          [CONTROLLER_T6963C] = &t6963c_model};

    if (!options->module ||
        !module_find(options->module, options->font_width ? options->font_width : 8, &sim->module))
        return false;
    sim->bus = module_default_bus(&sim->module);
    sim->model = models[sim->module.controller];
    sim->oscillator_percent = options->oscillator_percent ? options->oscillator_percent : 100;
    sim->lenient = options->lenient;
    return (!options->bus || bus_find(options->bus, &sim->bus)) &&
           module_has_bus(&sim->module, sim->bus) &&
           rom_load(options->rom ? options->rom : sim->module.rom, sim->module.controller,
                    &sim->rom);
}

LcdSim *lcdsim_open(const LcdSimOptions *options)
{
    LcdSim *sim = calloc(1, sizeof *sim);

    if (!sim || !configure(sim, options)) {
        free(sim);
        return NULL;
    }
    sim->noise = 0x2545F491;
    sim->lines = settle(sim, 0, 0);
    for (size_t i = 0; i < sim->module.chips; i++)
        sim->model->power_on(sim, &sim->units[i]);
    return sim;
}

void lcdsim_close(LcdSim *sim)
{
    if (sim)
        free(sim->names);
    free(sim);
}

static void show_lines(const LcdSim *sim)
{
    if (sim->observer.lines)
        sim->observer.lines(sim->observer.context, sim->now_ns, lcdsim_sense(sim));
}

void lcdsim_drive(LcdSim *sim, uint32_t levels, uint32_t driven)
{
    sim->port_levels = levels;
    sim->port_driven = driven;
    driven = wired(sim, driven);
    const uint32_t lines = settle(sim, levels, driven);
    if (sim->bus == BUS_8080)
        wire_8080_change(sim, lines, driven);
    else
        wire_6800_change(sim, lines, driven);
    sim->lines = lines;
    show_lines(sim);
}

uint32_t lcdsim_sense(const LcdSim *sim)
{
    const uint32_t floating = wired(sim, ~sim->port_driven & SIM_DATA_LINES);
    uint32_t lines = sim->lines;

    for (size_t i = 0; i < sim->module.chips; i++) {
        const Unit *unit = &sim->units[i];
        if (unit->answering && sim->now_ns >= unit->answer_ns)
            lines = (lines & ~floating) | (unit->answer & floating);
    }
    return lines;
}

static uint32_t with_bit(uint32_t bits, LcdSimPin pin, bool set)
{
    return set ? bits | LCDSIM_BIT(pin) : bits & ~LCDSIM_BIT(pin);
}

void lcdsim_pin_write(LcdSim *sim, LcdSimPin pin, bool high)
{
    const uint32_t levels = with_bit(sim->port_levels, pin, high);

    if (levels != sim->port_levels)
        lcdsim_drive(sim, levels, sim->port_driven);
}

void lcdsim_pin_direct(LcdSim *sim, LcdSimPin pin, bool output)
{
    const uint32_t driven = with_bit(sim->port_driven, pin, output);

    if (driven != sim->port_driven)
        lcdsim_drive(sim, sim->port_levels, driven);
}

void lcdsim_wait_ns(LcdSim *sim, uint64_t ns)
{
    const uint64_t until_ns = sim->now_ns + ns;

    if (sim->observer.waiting)
        sim->observer.waiting(sim->observer.context, until_ns);
    for (size_t i = 0; i < sim->module.chips; i++) {
        const Unit *unit = &sim->units[i];
        if (unit->answering && unit->answer_ns > sim->now_ns && unit->answer_ns <= until_ns) {
            sim->now_ns = unit->answer_ns;
            show_lines(sim);
        }
    }
    sim->now_ns = until_ns;
}

uint64_t lcdsim_time_ns(const LcdSim *sim)
{
    return sim->now_ns;
}

void lcdsim_observe(LcdSim *sim, const LcdSimObserver *observer)
{
    sim->observer = *observer;
}

LcdSimTraffic lcdsim_traffic(const LcdSim *sim)
{
    return sim->traffic;
}

static void show_transfer(const LcdSim *sim, bool is_read, bool is_data, uint8_t byte)
{
    const LcdSimTransfer transfer = {sim->now_ns, sim->tag, is_read, is_data, byte};

    if (sim->observer.transfer)
        sim->observer.transfer(sim->observer.context, &transfer);
}

void sim_write(LcdSim *sim, Unit *unit, bool is_data, uint8_t byte)
{
    ++*(is_data ? &sim->traffic.data : &sim->traffic.instructions);
    show_transfer(sim, false, is_data, byte);
    sim->model->write(sim, unit, is_data, byte);
}

uint8_t sim_read(LcdSim *sim, Unit *unit, bool is_data)
{
    const uint8_t byte = sim->model->read(sim, unit, is_data);

    ++*(is_data ? &sim->traffic.data_reads : &sim->traffic.status_reads);
    show_transfer(sim, true, is_data, byte);
    return byte;
}

void sim_occupy(const LcdSim *sim, Unit *unit, uint64_t nominal_ns)
{
    unit->busy_from_ns = sim->now_ns;
    unit->busy_until_ns = sim->now_ns + nominal_ns * 100 / sim->oscillator_percent;
}

bool sim_is_busy(const LcdSim *sim, const Unit *unit)
{
    return sim->now_ns < unit->busy_until_ns;
}

bool sim_accepts(LcdSim *sim, Unit *unit)
{
    static const uint64_t power_on_ns[] = {[CHIP_HD44780] = 15000000,
                                           [CHIP_KS0066] = 30000000,
                                           [CHIP_ST7920] = 40000000,
                                           [CHIP_T6963C] = 1000000};

    return (sim_require(sim, LCDSIM_POWER_ON, "the wait after power-on", unit->powered_ns,
                        power_on_ns[sim->module.chip]) &&
            sim_require(sim, LCDSIM_BUSY, "the controller is busy: the wait", unit->busy_from_ns,
                        unit->busy_until_ns - unit->busy_from_ns)) ||
           sim->lenient;
}

void sim_check_contention(LcdSim *sim, uint32_t driven)
{
    const bool both =
        (sim->units[0].answering || sim->units[1].answering) &&
        ((driven & SIM_DATA_LINES) || (sim->units[0].answering && sim->units[1].answering));

    if (both && !sim->contending)
        sim_report(sim, LCDSIM_CONTENTION, "both sides drive the data lines");
    sim->contending = both;
}

void sim_fill_noise(LcdSim *sim, void *memory, size_t size)
{
    for (uint8_t *byte = memory; size; size--) {
        sim->noise ^= sim->noise << 13;
        sim->noise ^= sim->noise >> 17;
        sim->noise ^= sim->noise << 5;
        *byte++ = (uint8_t)(sim->noise >> 8);
    }
}

bool sim_blinked(const LcdSim *sim, uint64_t nominal_ns)
{
    return sim->now_ns / (nominal_ns * 100 / sim->oscillator_percent) % 2;
}
