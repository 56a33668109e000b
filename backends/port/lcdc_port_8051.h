/* The port for 8051s under SDCC. P1.3 is LCD_PIN(1, 3); mmio addresses are in external RAM. */
#ifndef LCDC_PORT_8051_H
#define LCDC_PORT_8051_H

#if !defined(LCD_CLOCKS_PER_CYCLE) || LCD_CLOCKS_PER_CYCLE < 1 || LCD_CLOCKS_PER_CYCLE > 12
#error \
    "Set LCD_CLOCKS_PER_CYCLE to the clocks that a NOP takes: 12 on a classic 8051, 1 on a 1T core"
#endif
#ifndef LCD_DJNZ_CYCLES
#define LCD_DJNZ_CYCLES 2 /* no core is quicker */
#elif LCD_DJNZ_CYCLES < 2 || LCD_DJNZ_CYCLES > 8
#error "LCD_DJNZ_CYCLES must be from 2 to 8"
#endif
#ifdef LCD_IO_SPACE
#error "LCD_IO_SPACE is set, but an 8051 has no I/O space"
#endif

#define LCDC_CYCLE_CLOCKS LCD_CLOCKS_PER_CYCLE
#define LCDC_CODE __code
#ifdef __SDCC_MODEL_SMALL
#define LCDC_RAM __data
#endif

#pragma callee_saves lcdc_fetch
#if LCDC_POLLED
#pragma nooverlay /* a poll may come from an interrupt */
#endif

/* Each byte of the count runs down to 0, so the high one starts at 1. */
#pragma callee_saves lcdc_spin
static void lcdc_spin(uint16_t count) __naked
{
    (void)count;
    __asm__("00001$: djnz dpl, 00001$\n\tdjnz dph, 00001$\n\tret");
}

#define LCDC_SPIN(laps) lcdc_spin(((laps) + 0xFF & 0xFF00) | ((laps)&0xFF))
#define LCDC_SPIN_CALL_CYCLES 8
#define LCDC_SPIN_LAP_CYCLES LCD_DJNZ_CYCLES

#include "lcdc_port_sdcc.h"

static __sfr __at(0x80) lcdc_p0;
static __sfr __at(0x90) lcdc_p1;
static __sfr __at(0xA0) lcdc_p2;
static __sfr __at(0xB0) lcdc_p3;

#define LCDC_IS_PIN(pin) ((pin) >= LCDC_PINS_0 && (pin) < LCDC_PINS_3 + 8)
#define LCDC_BIT(pin) ((uint8_t)(1 << (pin) % 8))
#define LCDC_ON_PORT(pin, operation)             \
    ((pin) < LCDC_PINS_1   ? (lcdc_p0 operation) \
     : (pin) < LCDC_PINS_2 ? (lcdc_p1 operation) \
     : (pin) < LCDC_PINS_3 ? (lcdc_p2 operation) \
                           : (lcdc_p3 operation))

/* SETB, CLR, ORL and ANL work on the latch in one instruction: other pins are safe, inputs too. */
#define LCDC_BIT_ADDRESS(pin) 0x80 + (((pin)-LCDC_PINS_0) / 8 * 16) + ((pin)&7)
#define LCDC_HIGH(pin) __asm__("setb " LCDC_TEXT(LCDC_BIT_ADDRESS(pin)))
#define LCDC_LOW(pin) __asm__("clr " LCDC_TEXT(LCDC_BIT_ADDRESS(pin)))
#define LCDC_IS_HIGH(pin) LCDC_ON_PORT(pin, &LCDC_BIT(pin))

/* A pin has no direction: high is a weak pull-up, which the module can pull down. */
#define LCDC_OUTPUT(pin) ((void)0)
#define LCDC_INPUT(pin) LCDC_HIGH(pin)

#define LCDC_GROUP_WRITE(pin, mask, bits)               \
    ((mask) == 0xFF ? (void)LCDC_ON_PORT(pin, = (bits)) \
                    : (LCDC_GROUP_INPUT(pin, mask),     \
                       (void)LCDC_ON_PORT(pin, &= (uint8_t)((bits) | (uint8_t) ~(mask)))))
#define LCDC_GROUP_OUTPUT(pin, mask) ((void)0)
#define LCDC_GROUP_INPUT(pin, mask) ((void)LCDC_ON_PORT(pin, |= (mask)))
#define LCDC_GROUP_READ(pin) LCDC_ON_PORT(pin, +0)

#define LCDC_MMIO_WRITE(address, byte) (*(volatile __xdata uint8_t *)(address) = (byte))
#define LCDC_MMIO_READ(byte, address) ((byte) = *(volatile __xdata uint8_t *)(address))

#endif
