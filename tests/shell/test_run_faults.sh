# `run --fault`: a failure is reported, and `repair` or `init` brings the screen back.
. "$ROOT/tests/support/shell.sh"
echo 'screen hello { write "Hello, world" }' >ui.lcd
run=("$lcdc" run ui.lcd -m 16x2 --text)

expect_exit 1 LCDC_TIMEOUT "${run[@]}" --bus 4bit-rw --fault no-module
expect_exit 1 LCDC_NO_ACK "${run[@]}" --bus i2c --fault no-ack
expect_exit 1 '[busy]' "${run[@]}" --timing nominal --fault slow-oscillator
"${run[@]}" --fault slow-oscillator | grep '^Hello, world' >/dev/null

for fault in lost-pulse=1+200us power-loss; do
    "${run[@]}" --fault $fault >stdout
    if grep -q '^Hello, world' stdout; then fail "$fault did no harm"; fi
    "${run[@]}" --fault $fault --screen hello --screen init --screen hello >stdout
    grep -q '^Hello, world' stdout
done
"${run[@]}" --fault lost-pulse=1+200us --screen hello --screen repair --screen hello >stdout
grep -q '^Hello, world' stdout

# After a reset the run starts again, so the first letter is sent twice.
"${run[@]}" --fault mcu-reset=1+400us --trace --gif ui.gif >stdout
[ "$(grep -c "'H'" stdout)" = 2 ] && grep -q '^Hello, world' stdout

expect_exit 0 'never happened' "${run[@]}" --fault power-loss=9s
expect_exit 2 "did you mean 'no-ack'" "${run[@]}" --fault no-akc
expect_exit 2 'needs the i2c bus' "${run[@]}" --fault no-ack
expect_exit 2 'not a time' "${run[@]}" --fault no-module=soon
expect_exit 2 'has no call 7' "${run[@]}" --fault no-module=7
