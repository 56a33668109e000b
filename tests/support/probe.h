/* Works a simulated module's pins by hand, slowly, without any of the product's bus code. */
#ifndef TESTS_PROBE_H
#define TESTS_PROBE_H

#include "tests/support/test.h"

/* Powered on for 50 ms, on an 8-bit bus that can read unless `bus` says otherwise. */
LcdSim *probe_open(const char *module, const char *bus);

/* One strobe and no wait. */
void probe_strobe(LcdSim *sim, bool is_data, uint8_t byte);
uint8_t probe_fetch(LcdSim *sim, bool is_data);

/* Each of these then waits for longer than any instruction takes. */
void probe_command(LcdSim *sim, uint8_t byte);
void probe_data(LcdSim *sim, const char *bytes, size_t count);
uint8_t probe_read(LcdSim *sim);

#define COMMANDS(sim, ...)                                        \
    for (size_t i = 0; i < sizeof((uint8_t[]){__VA_ARGS__}); i++) \
    probe_command(sim, (uint8_t[]){__VA_ARGS__}[i])
#define DATA(sim, literal) probe_data(sim, literal, sizeof(literal) - 1)

/* `count` dots from x, y as `#` and `.`. */
const char *probe_dots(LcdSim *sim, unsigned x, unsigned y, unsigned count);

/* Checks that the rule was broken so many times, and no other was; and closes the module. */
void probe_close(LcdSim *sim, LcdSimRule rule, uint64_t times);

#endif
