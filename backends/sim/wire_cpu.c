/* A CPU's bus cycle, as address decoding turns it into the controller's own pins. */
#include "backends/sim/sim.h"

typedef struct {
    uint32_t lines;        /* that the cycle uses, besides data */
    uint32_t idle, active; /* their levels */
    unsigned setup_ns, strobe_ns, hold_ns;
} Cycle;

static Cycle cycle_6800(bool is_read, bool is_data)
{
    const uint32_t address =
        (is_data ? LCDSIM_BIT(LCDSIM_RS) : 0) | (is_read ? LCDSIM_BIT(LCDSIM_RW) : 0);

    return (Cycle){LCDSIM_BIT(LCDSIM_RS) | LCDSIM_BIT(LCDSIM_RW) | LCDSIM_BIT(LCDSIM_E),
                   address,
                   address | LCDSIM_BIT(LCDSIM_E),
                   100,
                   450,
                   50};
}

static Cycle cycle_8080(bool is_read, bool is_data)
{
    const uint32_t strobes = LCDSIM_BIT(LCDSIM_WR) | LCDSIM_BIT(LCDSIM_RD) | LCDSIM_BIT(LCDSIM_CE);
    const uint32_t address = is_data ? 0 : LCDSIM_BIT(LCDSIM_CD);

    return (Cycle){strobes | LCDSIM_BIT(LCDSIM_CD),
                   address | strobes,
                   address | LCDSIM_BIT(is_read ? LCDSIM_WR : LCDSIM_RD),
                   50,
                   200,
                   50};
}

static uint8_t run_cycle(LcdSim *sim, bool is_read, bool is_data, uint8_t byte)
{
    const Cycle cycle = (sim_is_8080(sim) ? cycle_8080 : cycle_6800)(is_read, is_data);
    const uint32_t levels = (sim->port_levels & ~(cycle.lines | SIM_DATA_LINES)) | byte;
    const uint32_t released = (sim->port_driven | cycle.lines) & ~(uint32_t)SIM_DATA_LINES;
    const uint32_t driven = is_read ? released : released | SIM_DATA_LINES;

    lcdsim_drive(sim, levels | cycle.idle, driven);
    lcdsim_wait_ns(sim, cycle.setup_ns);
    lcdsim_drive(sim, levels | cycle.active, driven);
    lcdsim_wait_ns(sim, cycle.strobe_ns);
    const uint8_t answer = (uint8_t)lcdsim_sense(sim);
    lcdsim_drive(sim, levels | cycle.idle, driven);
    lcdsim_wait_ns(sim, cycle.hold_ns);
    lcdsim_drive(sim, levels | cycle.idle, released);
    return answer;
}

void lcdsim_cpu_write(LcdSim *sim, bool is_data, uint8_t byte)
{
    run_cycle(sim, false, is_data, byte);
}

uint8_t lcdsim_cpu_read(LcdSim *sim, bool is_data)
{
    return run_cycle(sim, true, is_data, 0);
}
