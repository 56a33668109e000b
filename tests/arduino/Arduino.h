/* As much of an Arduino core as the port uses. other_core.c has the functions. */
#include <stdint.h>

enum { LOW, HIGH };
enum { OUTPUT = 1, INPUT_PULLUP };

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void delayMicroseconds(unsigned us);

#ifdef ESP8266
#define PROGMEM
#define pgm_read_ptr(pointer) (*(pointer))
uint8_t pgm_read_byte(const uint8_t *pointer);
void optimistic_yield(uint32_t interval_us);
#endif
