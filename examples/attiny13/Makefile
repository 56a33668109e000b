# make builds out/meter.hex for an ATtiny13 with a 16x2 on an I2C backpack.
LCDC ?= ../../build/lcdc
OUT  ?= out

.PHONY: firmware
firmware:
	$(LCDC) build meter.lcd -m 16x2 --bus i2c -o $(OUT)
	avr-gcc -mmcu=attiny13 -Os -flto -Wall -I. -I$(OUT) -o $(OUT)/meter.elf main.c $(OUT)/meter.c
	avr-objcopy -O ihex $(OUT)/meter.elf $(OUT)/meter.hex
	avr-size $(OUT)/meter.elf
