/* The text jobs on the driver of avr-libc's stdiodemo, written with the same care for size:
 * strings in flash, no printf. JOB picks one. */
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <stdbool.h>
#include <stdint.h>
#include <util/delay.h>

#include "hd44780.h"

#define HELLO 1
#define DASHBOARD 2
#define MENU 3

static void command(uint8_t code)
{
    hd44780_outcmd(code);
    hd44780_wait_ready(code == HD44780_CLR);
}

static void put(uint8_t code)
{
    hd44780_outdata(code);
    hd44780_wait_ready(false);
}

static uint8_t print(const char *text)
{
    uint8_t length = 0;

    for (uint8_t code; (code = pgm_read_byte(text++)); length++)
        put(code);
    return length;
}

static void start(void)
{
    GPIOR0 = 1;
    if (JOB != HELLO)
        _delay_ms(15); /* the KS0066 wants 30 ms in all */
    hd44780_init();
    command(HD44780_CLR);
    command(HD44780_ENTMODE(1, 0));
    command(HD44780_DISPCTL(1, 0, 0));
    GPIOR0 = 2;
}

#if JOB == DASHBOARD
static volatile uint8_t hours = 12, minutes = 34, seconds = 56, target = 22, fan = 45;
static volatile int16_t temp = 215;
static volatile bool pump = true;

static void number(uint8_t address, int16_t value, uint8_t width, uint8_t least)
{
    uint8_t text[5];
    uint8_t sign = value < 0 ? '-' : ' ';
    uint16_t size = value < 0 ? -value : value;

    for (uint8_t i = 0; i < width; i++) {
        if (least == 3 && i == 1) {
            text[i] = '.';
        } else if (size || i < least) {
            text[i] = '0' + size % 10;
            size /= 10;
        } else {
            text[i] = sign;
            sign = ' ';
        }
    }
    command(HD44780_DDADDR(address));
    while (width)
        put(text[--width]);
}

static void update(void)
{
    number(0x0C, hours, 2, 2);
    number(0x0F, minutes, 2, 2);
    number(0x12, seconds, 2, 2);
    number(0x41, temp, 5, 3);
    number(0x50, target, 2, 1);
    number(0x24, fan, 3, 1);
    command(HD44780_DDADDR(0x19));
    print(pump ? PSTR("ON ") : PSTR("OFF"));
}

static void work(void)
{
    command(HD44780_CGADDR(8));
    print(PSTR("\x04\x0A\x0A\x0A\x0E\x1F\x1F\x0E"));
    command(HD44780_DDADDR(0));
    print(PSTR("Boiler        :  :  Pump        Fan    %\x01     \xDF"
               "C    Set   \xDF"
               "CPress OK for menu"));
    update();
    GPIOR0 = 3;
    seconds = 57;
    update();
}
#elif JOB == MENU
#include "menu_rows.h" /* made from menu.txt: each distinct row once, and `rows` */

static void work(void)
{
    for (uint8_t i = 0; i < 32 * 4; i++) {
        command(HD44780_DDADDR((i & 1) * 0x40 + (i & 2) * 10));
        for (uint8_t length = print(pgm_read_ptr(&rows[i])); length < 20; length++)
            put(' ');
    }
}
#else
static void work(void)
{
    print(PSTR("Hello, world!"));
}
#endif

int main(void)
{
    start();
    work();
    GPIOR0 = 255;
    for (;;) {
    }
}
