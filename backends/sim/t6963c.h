/* What the T6963C model has beyond the other controllers. */
#ifndef SIM_T6963C_H
#define SIM_T6963C_H

#include "backends/sim/sim.h"

/* /RES is low: the display goes off, and RAM and the address registers stay. */
void t6963c_reset(Unit *unit);

/* Whether a status byte has the bits that count in the present mode. */
bool t6963c_says_ready(const Unit *unit, uint8_t status);

#endif
