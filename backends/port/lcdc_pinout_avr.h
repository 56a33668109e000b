/* Where the TWI and SPI units of common AVRs have their pins. */
#ifndef LCDC_PINOUT_AVR_H
#define LCDC_PINOUT_AVR_H

#if defined(__AVR_ATmega8__) || defined(__AVR_ATmega8A__) || defined(__AVR_ATmega48__) ||        \
    defined(__AVR_ATmega48A__) || defined(__AVR_ATmega48P__) || defined(__AVR_ATmega48PA__) ||   \
    defined(__AVR_ATmega88__) || defined(__AVR_ATmega88A__) || defined(__AVR_ATmega88P__) ||     \
    defined(__AVR_ATmega88PA__) || defined(__AVR_ATmega168__) || defined(__AVR_ATmega168A__) ||  \
    defined(__AVR_ATmega168P__) || defined(__AVR_ATmega168PA__) || defined(__AVR_ATmega328__) || \
    defined(__AVR_ATmega328P__) || defined(__AVR_ATtiny48__) || defined(__AVR_ATtiny88__)
#define LCDC_TWI_SDA LCD_PIN(C, 4)
#define LCDC_TWI_SCL LCD_PIN(C, 5)
#define LCDC_SPI_SS LCD_PIN(B, 2)
#define LCDC_SPI_MOSI LCD_PIN(B, 3)
#define LCDC_SPI_MISO LCD_PIN(B, 4)
#define LCDC_SPI_SCK LCD_PIN(B, 5)

#elif defined(__AVR_ATmega16__) || defined(__AVR_ATmega16A__) || defined(__AVR_ATmega32__) ||     \
    defined(__AVR_ATmega32A__) || defined(__AVR_ATmega164P__) || defined(__AVR_ATmega164PA__) ||  \
    defined(__AVR_ATmega324P__) || defined(__AVR_ATmega324PA__) || defined(__AVR_ATmega644__) ||  \
    defined(__AVR_ATmega644P__) || defined(__AVR_ATmega644PA__) || defined(__AVR_ATmega1284__) || \
    defined(__AVR_ATmega1284P__)
#define LCDC_TWI_SDA LCD_PIN(C, 1)
#define LCDC_TWI_SCL LCD_PIN(C, 0)
#define LCDC_SPI_SS LCD_PIN(B, 4)
#define LCDC_SPI_MOSI LCD_PIN(B, 5)
#define LCDC_SPI_MISO LCD_PIN(B, 6)
#define LCDC_SPI_SCK LCD_PIN(B, 7)

#elif defined(__AVR_ATmega64__) || defined(__AVR_ATmega64A__) || defined(__AVR_ATmega128__) ||   \
    defined(__AVR_ATmega128A__) || defined(__AVR_ATmega640__) || defined(__AVR_ATmega1280__) ||  \
    defined(__AVR_ATmega1281__) || defined(__AVR_ATmega2560__) || defined(__AVR_ATmega2561__) || \
    defined(__AVR_ATmega16U4__) || defined(__AVR_ATmega32U4__)
#define LCDC_TWI_SDA LCD_PIN(D, 1)
#define LCDC_TWI_SCL LCD_PIN(D, 0)
#define LCDC_SPI_SS LCD_PIN(B, 0)
#define LCDC_SPI_SCK LCD_PIN(B, 1)
#define LCDC_SPI_MOSI LCD_PIN(B, 2)
#define LCDC_SPI_MISO LCD_PIN(B, 3)

#else
#error "The TWI and SPI pins of this AVR are not known: name the bus's two pins instead"
#endif

#endif
