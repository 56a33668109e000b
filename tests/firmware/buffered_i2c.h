/* A board's own transport, which holds up to 32 bytes back as Arduino's Wire does. */
#define lcdc_i2c_write unit_write
#define lcdc_i2c_stop unit_stop
#include "lcdc_i2c_avr.h"
#undef lcdc_i2c_write
#undef lcdc_i2c_stop

#define LCDC_I2C_BUFFERED 1

static uint8_t buffer[32], buffered;

static lcdc_result lcdc_i2c_stop(void)
{
    lcdc_result result = LCDC_OK;

    for (uint8_t i = 0; i < buffered && result == LCDC_OK; i++)
        result = unit_write(i, buffer[i]);
    if (buffered)
        unit_stop();
    buffered = 0;
    return result;
}

static lcdc_result lcdc_i2c_write(uint8_t is_open, uint8_t byte)
{
    (void)is_open;
    buffer[buffered++] = byte;
    return buffered == sizeof buffer ? lcdc_i2c_stop() : LCDC_OK;
}
