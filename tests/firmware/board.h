/* The board that avr-run wires up: an ATmega328P with every bus. */
#define LCD_D0 LCD_PIN(D, 0)
#define LCD_D1 LCD_PIN(D, 1)
#define LCD_D2 LCD_PIN(D, 2)
#define LCD_D3 LCD_PIN(D, 3)
#define LCD_D4 LCD_PIN(D, 4)
#define LCD_D5 LCD_PIN(D, 5)
#define LCD_D6 LCD_PIN(D, 6)
#define LCD_D7 LCD_PIN(D, 7)

#define LCD_RS LCD_PIN(B, 0)
#define LCD_E LCD_PIN(B, 2)
#define LCD_E2 LCD_PIN(B, 3)
#ifndef RW_TIED_LOW
#define LCD_RW LCD_PIN(B, 1)
#endif

#define LCD_CD LCD_PIN(B, 0)
#define LCD_WR LCD_PIN(B, 1)
#define LCD_RD LCD_PIN(B, 2)
#define LCD_CE LCD_PIN(B, 3)
#define LCD_RES LCD_PIN(B, 4)

#define LCD_I2C_ADDRESS 0x27
#define LCD_HARDWARE_I2C

#define LCD_CS LCD_PIN(B, 2)
#define LCD_HARDWARE_SPI

#define LCD_COMMAND_ADDRESS 0xF0
#define LCD_DATA_ADDRESS 0xF1
