# After noise or a loss of power at any point of a draw, AVR firmware repairs the screen.
. "$ROOT/tests/firmware/sample.sh"
HZ=1000000

repairs() {
    sample $1 $2 $3 -DREPAIR
    for fault in "${@:4}"; do
        runs sweep=$fault recovered=4
        [ "$(awk '/^tried/ { print $2 }' avr.txt)" -ge 10 ] || fail "$*: $(cat avr.txt)"
    done
}

repairs 16x2 4bit fields extra-pulse lost-pulse power-loss
repairs 20x4 4bit-rw fields extra-pulse lost-pulse
repairs st7920-64x32 4bit fields lost-pulse power-loss
repairs t6963c-64x16 8080 fields extra-pulse lost-pulse power-loss
