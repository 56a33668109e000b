/* The application, which is the same on the MCU and on the PC. */
#ifndef THERMOSTAT_H
#define THERMOSTAT_H

#include <stdint.h>

void thermostat_start(void);
void thermostat_update(int16_t tenths);

#endif
