# Delays on 8051s of each speed, and the programs that need the most RAM.
. "$ROOT/tests/sdcc/checks.sh"
MCU=8051 HZ=11059200

pause 4bit 3000
# ucsim's core takes 12 clocks a cycle, so a quicker one is that core at a higher clock.
HZ=20000000 RUN_HZ=40000000 FLAGS=-DLCD_CLOCKS_PER_CYCLE=6 pause 4bit 300
HZ=24000000 RUN_HZ=288000000 FLAGS=-DLCD_CLOCKS_PER_CYCLE=1 pause 4bit 100
HZ=24000000 RUN_HZ=288000000 FLAGS=-DLCD_CLOCKS_PER_CYCLE=1 fields 16x2 4bit

fields 16x2 4bit --async
MCU=8051-large everything 16x2 8bit
