#include "tests/support/probe.h"

#define BIT(pin) LCDSIM_BIT(LCDSIM_##pin)

static const uint32_t control = BIT(RS) | BIT(RW) | BIT(E) | BIT(CD) | BIT(WR) | BIT(RD);

static bool is_8080(const LcdSim *sim)
{
    return strncmp(lcdsim_name(sim), "t6963c", 6) == 0;
}

LcdSim *probe_open(const char *module, const char *bus)
{
    const Target target = target_named(module, NULL);
    LcdSim *sim =
        lcdsim_open(&(LcdSimOptions){.module = target.module.name,
                                     .bus = bus                      ? bus
                                            : target.bus == BUS_8080 ? NULL
                                                                     : "8bit-rw",
                                     .font_width = target.module.cell_width == 6 ? 6 : 8});

    lcdsim_wait_ns(sim, 50000000);
    return sim;
}

static uint8_t cycle(LcdSim *sim, bool is_read, bool is_data, uint8_t byte)
{
    const uint32_t idle =
        byte | BIT(WR) | BIT(RD) | (is_data ? BIT(RS) : BIT(CD)) | (is_read ? BIT(RW) : 0);
    const uint32_t driven = control | (is_read ? 0 : 0xFF);

    lcdsim_drive(sim, idle, driven);
    lcdsim_wait_ns(sim, 500);
    lcdsim_drive(sim, idle ^ (BIT(E) | (is_read ? BIT(RD) : BIT(WR))), driven);
    lcdsim_wait_ns(sim, 500);
    const uint8_t answer = (uint8_t)lcdsim_sense(sim);
    lcdsim_drive(sim, idle, driven);
    lcdsim_wait_ns(sim, 500);
    return answer;
}

void probe_strobe(LcdSim *sim, bool is_data, uint8_t byte)
{
    cycle(sim, false, is_data, byte);
}

uint8_t probe_fetch(LcdSim *sim, bool is_data)
{
    return cycle(sim, true, is_data, 0);
}

static uint8_t transfer(LcdSim *sim, bool is_read, bool is_data, uint8_t byte)
{
    if (is_8080(sim))
        probe_fetch(sim, false);
    byte = cycle(sim, is_read, is_data, byte);
    lcdsim_wait_ns(sim, is_8080(sim) ? 10000 : 5000000);
    return byte;
}

void probe_command(LcdSim *sim, uint8_t byte)
{
    transfer(sim, false, false, byte);
}

void probe_data(LcdSim *sim, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        transfer(sim, false, true, (uint8_t)bytes[i]);
}

uint8_t probe_read(LcdSim *sim)
{
    return transfer(sim, true, true, 0);
}

const char *probe_dots(LcdSim *sim, unsigned x, unsigned y, unsigned count)
{
    const uint8_t *dots = lcdsim_dots(sim) + y * lcdsim_size(sim).width + x;
    char *text = arena_alloc(context.arena, count + 1);

    for (unsigned i = 0; i < count; i++)
        text[i] = dots[i] ? '#' : '.';
    return text;
}

void probe_close(LcdSim *sim, LcdSimRule rule, uint64_t times)
{
    for (size_t i = 0; lcdsim_violations(sim) != times && lcdsim_violation(sim, i); i++)
        printf("\n%s", lcdsim_violation(sim, i)->message);
    CU_ASSERT_EQUAL(lcdsim_violations_of(sim, rule), times);
    CU_ASSERT_EQUAL(lcdsim_violations(sim), times);
    lcdsim_close(sim);
}
