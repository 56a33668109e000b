/* An ATtiny13 as it is sold: 9.6 MHz divided by 8. The backpack has the bus's pull-ups. */
#define LCD_CPU_HZ 1200000

#define LCD_I2C_ADDRESS 0x27
#define LCD_SDA LCD_PIN(B, 0)
#define LCD_SCL LCD_PIN(B, 1)
