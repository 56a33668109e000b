/* An AVR under simavr, its pins wired to a simulated module. */
#ifndef TESTS_AVR_BOARD_H
#define TESTS_AVR_BOARD_H

#include "backends/modules/module.h"
#include "backends/sim/lcdsim.h"

#include <simavr/sim_avr.h>

typedef struct {
    char port; /* 0 if the line is not wired */
    uint8_t bit;
} AvrPin;

typedef struct {
    avr_t *avr;
    LcdSim *sim;
    AvrPin pins[LCDSIM_PIN_COUNT];
    uint32_t levels, driven;
    unsigned lowest_stack;
    uint8_t phase;              /* the firmware's mark in GPIOR0; 255 when it is done */
    uint64_t phase_cycles[256]; /* when each began */
} AvrBoard;

/* Wired as in board.h. False if the firmware cannot be loaded. */
bool avr_board_open(AvrBoard *board, const char *elf, const char *mcu, uint32_t hz, Bus bus,
                    LcdSim *sim);

/* Runs one instruction. False once the firmware has stopped, crashed or marked its end. */
bool avr_board_step(AvrBoard *board);

/* The deepest stack so far, in bytes. */
unsigned avr_board_stack(const AvrBoard *board);

#endif
