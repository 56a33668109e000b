/* The ST7920's clock and data from an AVR's SPI unit: SID on MOSI, SCLK on SCK. */
#ifndef LCDC_SPI_AVR_H
#define LCDC_SPI_AVR_H

#include "lcdc_pinout_avr.h"

#if LCDC_SERIAL_USES(LCDC_SPI_MOSI) || LCDC_SERIAL_USES(LCDC_SPI_MISO) || \
    LCDC_SERIAL_USES(LCDC_SPI_SCK)
#error "LCD_CS or LCD_BACKLIGHT is set to a pin that the SPI unit uses"
#endif

/* A bit takes 2^LCDC_SPI_SHIFT cycles. */
#define LCDC_SPI_CYCLES LCDC_CYCLES(LCDC_SPI_BIT_NS)
#define LCDC_SPI_SHIFT                                                           \
    (1 + (LCDC_SPI_CYCLES > 2) + (LCDC_SPI_CYCLES > 4) + (LCDC_SPI_CYCLES > 8) + \
     (LCDC_SPI_CYCLES > 16) + (LCDC_SPI_CYCLES > 32) + (LCDC_SPI_CYCLES > 64))
#if LCDC_SPI_CYCLES > 128
#error "The SPI unit cannot clock so slowly: raise LCD_SPI_HZ, or name LCD_SID and LCD_SCLK"
#endif

/* SS must be an output, or a low level on it would turn the unit into a slave. */
LCDC_INLINE void lcdc_spi_init(void)
{
#if !LCDC_SERIAL_USES(LCDC_SPI_SS)
    if (!(DDRB & LCDC_BIT(LCDC_SPI_SS))) {
        LCDC_HIGH(LCDC_SPI_SS);
        LCDC_OUTPUT(LCDC_SPI_SS);
    }
#endif
    LCDC_OUTPUT(LCDC_SPI_MOSI);
    LCDC_OUTPUT(LCDC_SPI_SCK);
}

/* Another driver may have left its own mode and rate. */
LCDC_INLINE void lcdc_spi_begin(void)
{
    SPCR = 1 << SPE | 1 << MSTR | (LCDC_SPI_SHIFT - 1) / 2;
    SPSR = LCDC_SPI_SHIFT % 2 && LCDC_SPI_SHIFT < 7 ? 1 << SPI2X : 0;
}

/* A byte takes a known time. Counting it out cannot hang, even if the unit is powered down. */
LCDC_INLINE void lcdc_spi_write(uint8_t byte)
{
    SPDR = byte;
    __builtin_avr_delay_cycles((8UL << LCDC_SPI_SHIFT) + 2);
}

/* Clears SPIF, which the next driver would take for the end of its own byte. */
LCDC_INLINE void lcdc_spi_end(void)
{
    (void)SPSR;
    (void)SPDR;
}

#endif
