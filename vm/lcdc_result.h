/* What every generated function returns. */
#ifndef LCDC_RESULT_H
#define LCDC_RESULT_H

#include <stdint.h>

/* One of enum lcdc_result_code, in one byte. */
typedef uint8_t lcdc_result;

enum lcdc_result_code {
    LCDC_OK,
    LCDC_TIMEOUT,   /* the controller stayed busy, or is not there */
    LCDC_NO_ACK,    /* nothing answered at the I2C address */
    LCDC_BUS_STUCK, /* an I2C line is held low */
    LCDC_NO_SCREEN, /* no screen has that number */
    LCDC_QUEUE_FULL /* too many actions await polling; this one was not taken */
};

/* What a poll returns when there is nothing to do. */
#define LCDC_IDLE 0xFFFFU

#endif
