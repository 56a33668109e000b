/* The TWI and SPI units as masters that only send. They stand in for those of simavr 1.6, which
 * move no pins and ignore their bit rates. */
#ifndef TESTS_AVR_UNITS_H
#define TESTS_AVR_UNITS_H

#include <simavr/avr_spi.h>
#include <simavr/avr_twi.h>
#include <simavr/sim_avr.h>
#include <stdbool.h>
#include <stddef.h>

enum { AVR_PORTS = 'L' - 'A' + 1 };

#define AVR_NEVER UINT64_MAX

typedef struct {
    char port; /* 0 if the line is not wired */
    uint8_t bit;
} AvrPin;

typedef struct {
    uint8_t levels[AVR_PORTS], driven[AVR_PORTS];
} AvrPorts;

static inline void avr_pin_set(uint8_t *bits, AvrPin pin, bool set)
{
    bits[pin.port - 'A'] = (bits[pin.port - 'A'] & ~(1 << pin.bit)) | set << pin.bit;
}

static inline bool avr_pin_get(const uint8_t *bits, AvrPin pin)
{
    return bits[pin.port - 'A'] >> pin.bit & 1;
}

/* Has writes to a register go to `write`, and reads go straight to memory. */
static inline void avr_take_register(avr_t *avr, avr_io_addr_t address, avr_io_write_t write,
                                     void *unit)
{
    avr->io[AVR_DATA_TO_IO(address)].r.c = NULL;
    avr->io[AVR_DATA_TO_IO(address)].w.c = write;
    avr->io[AVR_DATA_TO_IO(address)].w.param = unit;
}

typedef enum { TWI_START, TWI_BYTE, TWI_STOP } TwiJob;
typedef enum { TWI_SET_SDA, TWI_RAISE_SCL, TWI_AWAIT_SCL, TWI_END_CLOCK, TWI_END_START } TwiStep;

typedef struct {
    avr_twi_t *registers; /* NULL if the MCU has no such unit */
    AvrPin sda, scl;
    uint64_t next_cycle; /* of twi_tick(), or AVR_NEVER */
    TwiJob job;
    TwiStep step;
    unsigned clocks;
    bool is_master, sends_address, pulls_sda, pulls_scl;
} AvrTwi;

void twi_attach(AvrTwi *twi, avr_twi_t *registers);
void twi_reset(AvrTwi *twi);
void twi_tick(AvrTwi *twi, bool sda, bool scl);
void twi_override(const AvrTwi *twi, AvrPorts *ports);

typedef struct {
    avr_spi_t *registers;
    AvrPin mosi, sck;
    uint64_t next_cycle;
    unsigned edges; /* of this byte so far */
    uint8_t byte;
    bool mosi_level;
} AvrSpi;

void spi_attach(AvrSpi *spi, avr_spi_t *registers);
void spi_reset(AvrSpi *spi);
void spi_tick(AvrSpi *spi);
void spi_override(const AvrSpi *spi, AvrPorts *ports);

#endif
