/* The port for STM8s under SDCC. PD3 is LCD_PIN(D, 3). */
#ifndef LCDC_PORT_STM8_H
#define LCDC_PORT_STM8_H

static void lcdc_spin(uint16_t laps) __sdcccall(1)
{
    (void)laps;
    __asm__("00001$: decw x\n\tjrne 00001$");
}

#define LCDC_SPIN(laps) lcdc_spin(laps)
#define LCDC_SPIN_CALL_CYCLES 9
#define LCDC_SPIN_LAP_CYCLES 3

#include "lcdc_port_sdcc.h"

/* Every STM8 has its ports here, five registers each. */
#define LCDC_ODR 0x5000
#define LCDC_IDR 0x5001
#define LCDC_DDR 0x5002
#define LCDC_CR1 0x5003
#define LCDC_ADDRESS(kind, pin) LCDC_##kind + (((pin)-LCDC_PINS_A) / 8 * 5)
#define LCDC_REGISTER(kind, pin) (*(volatile uint8_t *)(LCDC_ADDRESS(kind, pin)))

#define LCDC_IS_PIN(pin) ((pin) >= LCDC_PINS_A && (pin) < LCDC_PINS_I + 8)

/* BSET and BRES are safe from an interrupt that changes other pins. SDCC does not always choose
 * them for |= and &=. */
#define LCDC_ON_BIT(instruction, kind, pin) \
    instruction " " LCDC_TEXT(LCDC_ADDRESS(kind, pin)) ", #" LCDC_TEXT((pin)&7) "\n"

/* CR1 makes an output push-pull, and pulls an input up. */
#define LCDC_HIGH(pin) __asm__(LCDC_ON_BIT("bset", ODR, pin))
#define LCDC_LOW(pin) __asm__(LCDC_ON_BIT("bres", ODR, pin))
#define LCDC_OUTPUT(pin) __asm__(LCDC_ON_BIT("bset", DDR, pin) LCDC_ON_BIT("bset", CR1, pin))
#define LCDC_INPUT(pin) __asm__(LCDC_ON_BIT("bres", DDR, pin) LCDC_ON_BIT("bset", CR1, pin))
#define LCDC_IS_HIGH(pin) (LCDC_REGISTER(IDR, pin) & 1 << (pin) % 8)

/* No instruction changes a part of a port, so only a whole one is a group. */
#define LCDC_IN_GROUP(first, count) ((first) % 8 == 0 && (count) == 8)
#define LCDC_GROUP_WRITE(pin, mask, bits) (LCDC_REGISTER(ODR, pin) = (bits))
#define LCDC_GROUP_OUTPUT(pin, mask) \
    (LCDC_REGISTER(DDR, pin) = 0xFF, LCDC_REGISTER(CR1, pin) = 0xFF)
#define LCDC_GROUP_INPUT(pin, mask) (LCDC_REGISTER(DDR, pin) = 0, LCDC_REGISTER(CR1, pin) = 0xFF)
#define LCDC_GROUP_READ(pin) LCDC_REGISTER(IDR, pin)

#endif
