/* Reads a Value Change Dump (IEEE 1364) in one pass and fixed memory: first its signals, some of
 * which the caller connects to pins, then the levels of those pins step by step. */
#ifndef RECORD_VCD_READ_H
#define RECORD_VCD_READ_H

#include "backends/record/vcd_scan.h"
#include "backends/sim/lcdsim.h"

enum { VCD_MAX_CODE = 32, VCD_MAX_PATH = 2048, VCD_CODE_HASHES = 1 << 19 };

typedef struct {
    char code[VCD_MAX_CODE + 1]; /* what its changes call it */
    char path[VCD_MAX_PATH];     /* its scopes and name, joined by dots, without the range */
    size_t name_at;
    unsigned depth;
    uint32_t width;
    int64_t left, right; /* the indices of its outer bits */
    bool has_range;
    VcdPlace place;
} VcdSignal;

/* One bit of a signal, counted from the right. */
typedef struct {
    char code[VCD_MAX_CODE + 1];
    uint32_t bit;
} VcdProbe;

typedef struct {
    uint64_t time_ns;
    uint32_t levels, driven; /* x and z are not driven */
    uint32_t line;           /* of its time in the file */
} VcdStep;

/* Starts zeroed, but for `scanner.in`. */
typedef struct {
    VcdScanner scanner;
    VcdProbe probes[LCDSIM_PIN_COUNT]; /* the caller's to set; a pin with no code is left alone */
    char scope[VCD_MAX_PATH];          /* each scope is followed by a space */
    unsigned depth;
    bool has_sections;
    VcdPlace declarations_end;
    uint64_t tick_fs; /* the unit of time */
    uint8_t declared[VCD_CODE_HASHES / 8];
    uint64_t ticks;
    VcdStep step; /* the one that is being put together */
    bool has_changes, has_ended;
} VcdReader;

/* Each is false when there are no more, and after an error. */
bool vcd_next_signal(VcdReader *reader, VcdSignal *signal);

/* A step is an instant at which a pin was given a value. The last is the end of the recording. */
bool vcd_next_step(VcdReader *reader, VcdStep *step);

#endif
