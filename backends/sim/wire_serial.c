/* CS, SID and SCLK of the ST7920. SID is sampled as SCLK rises. Five ones, R/W, RS and a zero make
 * a start byte; each two bytes after it carry a transfer in their upper halves. */
#include "backends/sim/sim.h"

enum { CS = 1 << LCDSIM_CS, SID = 1 << LCDSIM_SID, SCLK = 1 << LCDSIM_SCLK };
enum { PERIOD_NS = 400, PHASE_NS = 200, SID_NS = 40, CS_NS = 60 }; /* at 4.5 V */
enum { SYNC_ONES = 5, START_BITS = 3, PAIR_BITS = 16 };

/* False if the receiver has to wait for the next start byte. */
static bool take_bits(LcdSim *sim, Receiver *r)
{
    if (r->bits & (r->in_pair ? 0x0F0F : 0x01)) {
        sim_report(sim, LCDSIM_UNDEFINED, "a serial transfer has a 1 where a 0 must be");
        return false;
    }
    if (!r->in_pair)
        r->is_data = r->bits & 0x02;
    else if (sim_accepts(sim, &sim->units[0]))
        sim_write(sim, &sim->units[0], r->is_data, (uint8_t)(r->bits >> 8 | (r->bits & 0xF0) >> 4));
    return true;
}

/* The chip cannot be read this way, so a sixth 1 only draws the synchronising out. */
static void receive(LcdSim *sim, Receiver *r, bool bit)
{
    r->ones = bit ? (uint8_t)(r->ones + (r->ones < SYNC_ONES)) : 0;
    r->bits = (uint16_t)(r->bits << 1 | bit);
    if (r->ones == SYNC_ONES) {
        r->bits_left = START_BITS;
        r->in_pair = false;
    } else if (r->bits_left && !--r->bits_left && take_bits(sim, r)) {
        r->bits_left = PAIR_BITS;
        r->in_pair = true;
    }
}

static void clock_rises(LcdSim *sim, Receiver *r, uint32_t lines)
{
    sim_require_after(sim, LCDSIM_PULSE, "SCLK low", r->fell_ns, PHASE_NS);
    sim_require_after(sim, LCDSIM_CYCLE, "the SCLK cycle", r->rose_ns, PERIOD_NS);
    sim_require_after(sim, LCDSIM_SET_UP, "SID set-up", sim->data_moved_ns, SID_NS);
    sim_require_after(sim, LCDSIM_SET_UP, "CS set-up", r->cs_moved_ns, CS_NS);
    r->rose_ns = sim->now_ns;
    receive(sim, r, lines & SID);
}

void wire_serial_change(LcdSim *sim, uint32_t lines)
{
    Receiver *r = &sim->receiver;
    const uint32_t moved = lines ^ sim->lines;

    if ((sim->lines & CS) && (moved & lines & SCLK))
        clock_rises(sim, r, sim->lines);
    if ((sim->lines & CS) && (moved & sim->lines & SCLK)) {
        sim_require_after(sim, LCDSIM_PULSE, "SCLK high", r->rose_ns, PHASE_NS);
        r->fell_ns = sim->now_ns;
    }
    if (moved & SID) {
        sim_require_after(sim, LCDSIM_HOLD, "SID hold", r->rose_ns, SID_NS);
        sim->data_moved_ns = sim->now_ns;
    }
    if (moved & CS) {
        sim_require_after(sim, LCDSIM_HOLD, "CS hold", r->rose_ns, CS_NS);
        r->cs_moved_ns = sim->now_ns;
        r->ones = r->bits_left = 0;
    }
}
