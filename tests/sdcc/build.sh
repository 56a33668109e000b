# Sourced by what builds firmware with SDCC, for the boards of board.h.

# sdcc_compile MCU HZ SOURCE [FLAG]...: leaves SOURCE's object here. A warning is a failure.
# MCU is as for ucsim-run.
sdcc_compile() {
    local said
    said=$(sdcc $(sdcc_target $1) --opt-code-size -DLCD_CPU_HZ=$2 -I"$ROOT/tests/sdcc" -Iout "${@:4}" \
        -c "$3" 2>&1) && [ -z "$said" ] || { echo "$1 $3: $said" >&2 && false; }
}

# sdcc_link MCU OBJECT...: makes f.ihx and f.map.
sdcc_link() {
    sdcc $(sdcc_target $1) $([[ $1 != 8051* ]] || echo --iram-size 128) -o f.ihx "${@:2}"
}

sdcc_target() {
    case $1 in
    8051) echo -mmcs51 ;;
    8051-large) echo -mmcs51 --model-large ;;
    z80-io) echo -mz80 -DLCD_IO_SPACE ;;
    *) echo -m$1 ;;
    esac
}

# sdcc_generate SCRIPT MODULE BUS [OPTION]...: fills out/.
sdcc_generate() {
    "$lcdc" build "$1" -m $2 --bus $3 "${@:4}" -o out
    cp "$ROOT/tests/sdcc/board.h" "out/$(basename "$1" .lcd)_board.h"
}
