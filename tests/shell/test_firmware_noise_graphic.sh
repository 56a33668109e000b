# After noise or a loss of power at any point of a draw, AVR firmware repairs a graphic module.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

sample st7920-64x32 4bit fields -DREPAIR
sweeps lost-pulse 4
sweeps power-loss 4
sample t6963c-64x16 8080 fields -DREPAIR
for fault in extra-pulse lost-pulse power-loss; do
    sweeps $fault 4
done
