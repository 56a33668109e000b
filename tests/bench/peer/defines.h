/* The benchmark's board, as avr-libc's hd44780.c wants it. USE_BUSY_BIT comes from the build. */
#define HD44780_RS B, 0
#define HD44780_RW B, 1
#define HD44780_E B, 2
#define HD44780_D4 D, 4
