/* The SPI unit as a master that only sends, from the ATmega328P's datasheet. */
#include "tests/firmware/avr_units.h"

enum { SPE = 0x40, DORD = 0x20, MSTR = 0x10, CPOL = 0x08, CPHA = 0x04, SPR = 0x03 };
enum { SPIF = 0x80, WCOL = 0x40, SPI2X = 0x01, EDGES = 16 };

static uint8_t control(const AvrSpi *spi)
{
    return spi->registers->io.avr->data[spi->registers->r_spcr];
}

static bool is_master(const AvrSpi *spi)
{
    return spi->registers && (control(spi) & (SPE | MSTR)) == (SPE | MSTR);
}

static unsigned half_bit(const AvrSpi *spi)
{
    static const unsigned cycles[] = {2, 8, 32, 64};

    return cycles[control(spi) & SPR] >>
           (spi->registers->io.avr->data[spi->registers->r_spsr] & SPI2X);
}

void spi_reset(AvrSpi *spi)
{
    spi->next_cycle = AVR_NEVER;
    spi->edges = 0;
}

static void put_bit(AvrSpi *spi)
{
    const unsigned bit = spi->edges / 2;

    spi->mosi_level = spi->byte >> (control(spi) & DORD ? bit : 7 - bit) & 1;
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *unit)
{
    AvrSpi *spi = unit;

    (void)address;
    avr_clear_interrupt(avr, &spi->registers->spi);
    avr->data[spi->registers->r_spsr] &= ~(SPIF | WCOL);
    return 0xFF;
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unit)
{
    AvrSpi *spi = unit;

    read_data(avr, address, unit);
    if (spi->next_cycle != AVR_NEVER) {
        avr->data[spi->registers->r_spsr] |= WCOL;
    } else if (is_master(spi)) {
        spi->byte = value;
        spi->next_cycle = avr->cycle + 1 + half_bit(spi);
        if (!(control(spi) & CPHA))
            put_bit(spi);
    }
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unit)
{
    (void)unit;
    avr->data[address] = (avr->data[address] & ~SPI2X) | (value & SPI2X);
}

void spi_attach(AvrSpi *spi, avr_spi_t *registers)
{
    avr_t *avr = registers->io.avr;

    spi->registers = registers;
    avr_take_register(avr, registers->r_spsr, write_status, spi);
    avr_take_register(avr, registers->r_spdr, write_data, spi);
    avr->io[AVR_DATA_TO_IO(registers->r_spdr)].r.c = read_data;
    avr->io[AVR_DATA_TO_IO(registers->r_spdr)].r.param = spi;
}

void spi_tick(AvrSpi *spi)
{
    if (++spi->edges == EDGES) {
        spi_reset(spi);
        avr_raise_interrupt(spi->registers->io.avr, &spi->registers->spi);
        return;
    }
    if (spi->edges % 2 == !!(control(spi) & CPHA))
        put_bit(spi);
    spi->next_cycle += half_bit(spi);
}

void spi_override(const AvrSpi *spi, AvrPorts *ports)
{
    if (!is_master(spi))
        return;
    avr_pin_set(ports->levels, spi->mosi, spi->mosi_level);
    avr_pin_set(ports->levels, spi->sck, spi->edges % 2 != !!(control(spi) & CPOL));
}
