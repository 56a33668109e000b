# After noise or a loss of power at any point of a draw, AVR firmware repairs the screen.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

sample 16x2 4bit fields -DREPAIR
for fault in extra-pulse lost-pulse power-loss; do
    sweeps $fault 4
done
sample 20x4 4bit-rw fields -DREPAIR
sweeps extra-pulse 4
sweeps lost-pulse 4
