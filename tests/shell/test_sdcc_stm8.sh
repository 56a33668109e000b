# Firmware for an STM8 shows what the host shows, and breaks no rule.
. "$ROOT/tests/sdcc/checks.sh"
MCU=stm8 HZ=16000000

HZ=2000000 fields 16x2 4bit-rw
picture 144x32 8bit
pause 4bit 300
HZ=2000000 pause 4bit 3000
