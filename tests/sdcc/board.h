/* The boards that ucsim-run wires up, each with every bus that its MCU can have. */
#if defined(__SDCC_mcs51)
#define DATA(bit) LCD_PIN(1, bit)
#define CONTROL(bit) LCD_PIN(3, bit)
#define LCD_COMMAND_ADDRESS 0x7000
#ifndef LCD_CLOCKS_PER_CYCLE
#define LCD_CLOCKS_PER_CYCLE 12
#endif
#elif defined(__SDCC_stm8)
#define DATA(bit) LCD_PIN(B, bit)
#define CONTROL(bit) LCD_PIN(D, bit)
#elif defined(LCD_IO_SPACE)
#define LCD_COMMAND_ADDRESS 0x40
#else
#define LCD_COMMAND_ADDRESS 0x7000
#endif

#define LCD_DATA_ADDRESS (LCD_COMMAND_ADDRESS + 1)
#define LCD_I2C_ADDRESS 0x27

#ifdef DATA
#define LCD_D0 DATA(0)
#define LCD_D1 DATA(1)
#define LCD_D2 DATA(2)
#define LCD_D3 DATA(3)
#define LCD_D4 DATA(4)
#define LCD_D5 DATA(5)
#define LCD_D6 DATA(6)
#define LCD_D7 DATA(7)

#define LCD_RS CONTROL(0)
#define LCD_RW CONTROL(1)
#ifdef SECOND_DISPLAY
#define LCD_E CONTROL(5)
#else
#define LCD_E CONTROL(2)
#endif
#define LCD_E2 CONTROL(3)

#define LCD_CD CONTROL(0)
#define LCD_WR CONTROL(1)
#define LCD_RD CONTROL(2)
#define LCD_CE CONTROL(3)
#define LCD_RES CONTROL(4)

#define LCD_CS CONTROL(0)
#define LCD_SID CONTROL(1)
#define LCD_SCLK CONTROL(2)

#define LCD_SDA CONTROL(6)
#define LCD_SCL CONTROL(7)
#endif
