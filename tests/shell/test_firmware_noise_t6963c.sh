# After noise or a loss of power at any point of a draw, AVR firmware repairs a T6963C.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

sample t6963c-64x16 8080 fields -DREPAIR
for fault in extra-pulse lost-pulse power-loss; do
    sweeps $fault 4
done
