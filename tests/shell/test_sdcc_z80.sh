# Firmware for a Z80, with the module in memory or in I/O space, shows what the host shows.
. "$ROOT/tests/sdcc/checks.sh"
MCU=z80 HZ=4000000

picture 144x32 mmio
fields 20x4 mmio --async
pause mmio 3000
MCU=z80-io
picture t6963c-128x16 mmio
everything 16x2 mmio
HZ=20000000 pause mmio 300
