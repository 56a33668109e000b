/* The port for the Z80 under SDCC. It has no pins: the module is on the mmio bus, in memory or,
 * with LCD_IO_SPACE, behind IN and OUT. */
#ifndef LCDC_PORT_Z80_H
#define LCDC_PORT_Z80_H

#if !defined(LCD_DATA_ADDRESS) && !defined(LCD_I2C_TRANSPORT) && !defined(LCD_SPI_TRANSPORT)
#error "A Z80 has no pins: build with --bus mmio, and set LCD_COMMAND_ADDRESS and LCD_DATA_ADDRESS"
#endif

#define LCDC_CYCLE_CLOCKS 4
#define LCDC_IS_PIN(pin) 0

/* A lap is 24 clocks. */
static void lcdc_spin(uint16_t laps) __naked __z88dk_fastcall __preserves_regs(b, c, d, e, iyl, iyh)
{
    (void)laps;
    __asm__("00001$: dec hl\n\tld a, h\n\tor a, l\n\tjp nz, 00001$\n\tret");
}

#define LCDC_SPIN(laps) lcdc_spin(laps)
#define LCDC_SPIN_CALL_CYCLES 9
#define LCDC_SPIN_LAP_CYCLES 6

#include "lcdc_port_sdcc.h"

#if defined(LCD_IO_SPACE) && defined(LCD_COMMAND_ADDRESS) && defined(LCD_DATA_ADDRESS)
#ifndef LCD_STATUS_ADDRESS
#define LCD_STATUS_ADDRESS LCD_COMMAND_ADDRESS
#endif

#if ((LCD_COMMAND_ADDRESS) | (LCD_DATA_ADDRESS) | (LCD_STATUS_ADDRESS)) > 0xFF
#define LCDC_IO __sfr __banked /* all 16 address lines count */
#else
#define LCDC_IO __sfr
#endif

static LCDC_IO __at(LCD_COMMAND_ADDRESS) lcdc_command_port;
static LCDC_IO __at(LCD_DATA_ADDRESS) lcdc_data_port;
static LCDC_IO __at(LCD_STATUS_ADDRESS) lcdc_status_port;

#define LCDC_MMIO_WRITE(address, byte) \
    ((address) == (LCD_DATA_ADDRESS) ? (lcdc_data_port = (byte)) : (lcdc_command_port = (byte)))
#define LCDC_MMIO_READ(byte, address) ((byte) = lcdc_status_port)
#endif

#endif
