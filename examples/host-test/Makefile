# make builds the application and its test for this PC, and runs it. It uses the installed lcdc.
LCDC   ?= lcdc
LCDSIM ?= $(shell pkg-config --cflags --libs lcdsim)
OUT    ?= out

.PHONY: test
test:
	$(LCDC) build ui.lcd -m 16x2 -o $(OUT)
	$(CC) -Wall -DLCD_HOST -I$(OUT) -o $(OUT)/test test_thermostat.c thermostat.c $(OUT)/ui.c $(LCDSIM)
	$(OUT)/test
