/* The port for a PC: the pins lead to a simulated module, and delays move its clock.
 * The board header defines LCD_SIM as an expression that gives the LcdSim. */
#ifndef LCDC_PORT_HOST_H
#define LCDC_PORT_HOST_H

#include "lcdsim.h"

#undef LCD_CPU_HZ
#define LCD_CPU_HZ 1000000000UL

/* The wiring is fixed: each is 0x100 + its LcdSimPin. */
#define LCD_D0 0x100
#define LCD_D1 0x101
#define LCD_D2 0x102
#define LCD_D3 0x103
#define LCD_D4 0x104
#define LCD_D5 0x105
#define LCD_D6 0x106
#define LCD_D7 0x107
#define LCD_RS 0x108
#define LCD_RW 0x109
#define LCD_E 0x10A
#define LCD_E2 0x10B
#define LCD_CD 0x10C
#define LCD_WR 0x10D
#define LCD_RD 0x10E
#define LCD_CE 0x10F
#define LCD_RES 0x110
#define LCD_CS 0x111
#define LCD_SID 0x112
#define LCD_SCLK 0x113
#define LCD_SDA 0x114
#define LCD_SCL 0x115
#define LCD_BACKLIGHT 0x116

#define LCDC_IS_PIN(pin) ((pin) >= LCD_D0 && (pin) <= LCD_BACKLIGHT)
#define LCDC_SIM_PIN(pin) ((LcdSimPin)((pin)-LCD_D0))

#define LCDC_HIGH(pin) lcdsim_pin_write(LCD_SIM, LCDC_SIM_PIN(pin), true)
#define LCDC_LOW(pin) lcdsim_pin_write(LCD_SIM, LCDC_SIM_PIN(pin), false)
#define LCDC_OUTPUT(pin) lcdsim_pin_direct(LCD_SIM, LCDC_SIM_PIN(pin), true)
#define LCDC_INPUT(pin) lcdsim_pin_direct(LCD_SIM, LCDC_SIM_PIN(pin), false)
#define LCDC_IS_HIGH(pin) (lcdsim_sense(LCD_SIM) & LCDSIM_BIT(LCDC_SIM_PIN(pin)))

/* Instructions take no time here, so the whole of each delay is waited. */
#define LCDC_DELAY_NS(ns, spent) lcdsim_wait_ns(LCD_SIM, ns)

#endif
