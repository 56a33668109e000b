/* An AVR under simavr, its pins wired to one or two simulated modules. */
#ifndef TESTS_AVR_BOARD_H
#define TESTS_AVR_BOARD_H

#include "backends/modules/module.h"
#include "backends/sim/lcdsim.h"
#include "tests/firmware/avr_units.h"

enum { AVR_MAX_DISPLAYS = 2, AVR_DONE = 255 };

typedef struct {
    LcdSim *sim;
    AvrPin pins[LCDSIM_PIN_COUNT];
} AvrDisplay;

typedef struct {
    avr_t *avr;
    AvrDisplay displays[AVR_MAX_DISPLAYS];
    size_t display_count;
    uint16_t pin_registers[AVR_PORTS]; /* PINx, or 0; DDRx and PORTx follow it */
    size_t port_count;
    AvrPorts registers, outputs; /* before and after the units have their say */
    uint8_t twcr, spcr;
    uint64_t passed_cycle; /* how far the modules have come */
    AvrTwi twi;
    AvrSpi spi;
    uint64_t changes; /* of the outputs, and accesses to a module in memory */
    unsigned lowest_stack;
    uint8_t phase;              /* the firmware's mark in GPIOR0; AVR_DONE when it is done */
    uint64_t phase_cycles[256]; /* when each began */
    uint8_t results[256];       /* what was in GPIOR1 as each ended */
} AvrBoard;

/* With one module, wired as in board.h. False if the firmware cannot be loaded. */
bool avr_board_open(AvrBoard *board, const char *elf, const char *mcu, uint32_t hz, Bus bus,
                    LcdSim *sim);

/* Adds a module, wired as in board.h. */
void avr_board_add(AvrBoard *board, Bus bus, LcdSim *sim);

/* Rewires the last module by a list such as "RS:B0,E:C3". False if that cannot be read. */
bool avr_board_wire(AvrBoard *board, const char *pins);

/* Runs one instruction, after a reset if the first module has the fault LCDSIM_MCU_RESET.
 * False once the firmware has stopped, crashed or marked its end. */
bool avr_board_step(AvrBoard *board);

/* The deepest stack so far, in bytes. */
unsigned avr_board_stack(const AvrBoard *board);

#endif
