# Firmware for an 8051 with 128 bytes of RAM shows what the host shows, and breaks no rule.
. "$ROOT/tests/sdcc/checks.sh"
MCU=8051 HZ=11059200

fields 16x2 4bit-rw
picture 144x32 8bit
picture t6963c-128x16 8080
fields 20x4 mmio
two_displays 4bit
