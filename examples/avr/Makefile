# make MODULE=20x4 builds out/demo.hex for an ATmega328P.
MODULE ?= 16x2
LCDC   ?= ../../build/lcdc
OUT    ?= out

.PHONY: firmware
firmware:
	$(LCDC) build ../demo.lcd -m $(MODULE) -o $(OUT)
	avr-gcc -mmcu=atmega328p -Os -flto -Wall -I. -I$(OUT) -o $(OUT)/demo.elf main.c $(OUT)/demo.c
	avr-objcopy -O ihex $(OUT)/demo.elf $(OUT)/demo.hex
	avr-size $(OUT)/demo.elf
