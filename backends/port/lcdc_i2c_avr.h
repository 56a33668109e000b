/* I2C by an AVR's TWI unit, polled. */
#ifndef LCDC_I2C_AVR_H
#define LCDC_I2C_AVR_H

#include "lcdc_pinout_avr.h"

#include <util/twi.h>

/* A bit takes 16 + 2 x TWBR x 4^TWPS cycles. */
#define LCDC_TWI_CYCLES (((LCD_CPU_HZ) + (LCD_I2C_HZ)-1) / (LCD_I2C_HZ))
#define LCDC_TWI_STEPS (LCDC_TWI_CYCLES > 16 ? (LCDC_TWI_CYCLES - 15) / 2 : 0)
#define LCDC_TWI_PRESCALER (LCDC_TWI_STEPS > 255)
#define LCDC_TWI_RATE (LCDC_TWI_PRESCALER ? (LCDC_TWI_STEPS + 3) / 4 : LCDC_TWI_STEPS)
#if LCDC_TWI_RATE > 255
#error "LCD_I2C_HZ is too low for the TWI unit at this clock"
#endif

#define LCDC_TWI_GO (1 << TWINT | 1 << TWEN)
#define LCDC_TWI_LAPS LCDC_LAPS(LCDC_I2C_PATIENCE_NS, 0UL, 8)

/* A reset of the MCU can leave a device in mid-byte, holding SDA low. Nine clocks see it out. */
LCDC_INLINE void lcdc_i2c_init(void)
{
    TWCR = 0;
    TWSR = LCDC_TWI_PRESCALER;
    TWBR = LCDC_TWI_RATE;
    for (uint8_t edges = 18; edges && !(LCDC_IS_HIGH(LCDC_TWI_SDA) && !(edges & 1)); edges--) {
        LCDC_DELAY_NS(LCDC_I2C_BIT_NS, 4);
        LCDC_LOW(LCDC_TWI_SCL);
        LCDC_GROUP_OUTPUT(LCDC_TWI_SCL, LCDC_BIT(LCDC_TWI_SCL));
        if (edges & 1)
            LCDC_INPUT(LCDC_TWI_SCL);
    }
}

/* Has the unit do one thing. A STOP shows its end by clearing TWSTO, all else by setting TWINT. */
static lcdc_result lcdc_twi_run(uint8_t control)
{
    lcdc_result result = LCDC_OK;

    for (;;) {
        uint16_t laps = LCDC_TWI_LAPS;
        TWCR = control;
        while ((TWCR & (1 << TWINT | 1 << TWSTO)) == (control & 1 << TWSTO) && --laps) {
        }
        const uint8_t status = TW_STATUS;
        if (!laps || status == TW_MT_ARB_LOST || status == TW_BUS_ERROR) {
            TWCR = 0;
            return LCDC_BUS_STUCK;
        }
        if (status != TW_MT_SLA_NACK && status != TW_MT_DATA_NACK)
            return result;
        result = LCDC_NO_ACK;
        control = LCDC_TWI_GO | 1 << TWSTO;
    }
}

LCDC_INLINE lcdc_result lcdc_i2c_write(uint8_t byte)
{
    TWDR = byte;
    return lcdc_twi_run(LCDC_TWI_GO);
}

LCDC_INLINE lcdc_result lcdc_i2c_start(void)
{
    const lcdc_result result = lcdc_twi_run(LCDC_TWI_GO | 1 << TWSTA);

    return result != LCDC_OK ? result : lcdc_i2c_write((uint8_t)((LCD_I2C_ADDRESS) << 1));
}

LCDC_INLINE lcdc_result lcdc_i2c_stop(void)
{
    return lcdc_twi_run(LCDC_TWI_GO | 1 << TWSTO);
}

#endif
