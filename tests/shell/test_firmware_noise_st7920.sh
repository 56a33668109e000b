# After noise or a loss of power at any point of a draw, AVR firmware repairs an ST7920.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

sample st7920-64x32 4bit fields -DREPAIR
sweeps lost-pulse 4
sweeps power-loss 4
