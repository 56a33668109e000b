/* Decides which signal of a recording is which pin. */
#ifndef RECORD_HOOKUP_H
#define RECORD_HOOKUP_H

#include "backends/record/pins.h"
#include "backends/record/vcd_read.h"

/* The signals that the user names: NAME, SCOPE.NAME or NAME[BIT]. NULL for the usual name. */
typedef struct {
    const char *pins[LCDSIM_PIN_COUNT];
    const char *data; /* a vector with all the data lines */
} PinMap;

/* False if there is no such pin. The map keeps `signal`. */
bool pin_map_set(PinMap *map, const char *pin, const char *signal);

/* Reads the declarations, and connects the pins of `*bus`. If that is BUS_COUNT, it becomes the bus
 * that the signals suggest. False after an error, which the reader holds. */
bool hook_up(VcdReader *reader, const PinMap *map, const Module *module, Bus *bus);

#endif
