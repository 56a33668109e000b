/* Writes a module's pins as a Value Change Dump (IEEE 1364), as they move. */
#ifndef RECORD_VCD_WRITE_H
#define RECORD_VCD_WRITE_H

#include "backends/sim/lcdsim.h"

#include <stdio.h>

typedef struct {
    FILE *out; /* the caller looks there for errors */
    uint32_t pins;
    uint64_t time_ns, written_ns;
    uint32_t levels, written;
    bool started;
} VcdWriter;

VcdWriter vcd_write_start(FILE *out, const LcdSim *sim);

/* Of several changes at one instant, the last is written. */
void vcd_write_lines(VcdWriter *writer, uint64_t time_ns, uint32_t levels);

void vcd_write_end(VcdWriter *writer, uint64_t time_ns);

#endif
