/* The pins as recordings name them, and those that each bus uses. */
#ifndef RECORD_PINS_H
#define RECORD_PINS_H

#include "backends/modules/module.h"
#include "backends/sim/lcdsim.h"

const char *pin_name(LcdSimPin pin);

/* The pins without which a recording of the bus means nothing, as LCDSIM_BITs. */
uint32_t pins_needed(const Module *module, Bus bus);

/* Those, and the ones that a board may tie off or leave out. */
uint32_t pins_used(const Module *module, Bus bus);

#endif
