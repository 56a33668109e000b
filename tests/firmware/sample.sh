# Sourced by the tests that run tests/firmware/sample.lcd as AVR firmware.
. "$ROOT/tests/support/shell.sh"
firmware=$ROOT/tests/firmware

# board SETTING...: a board header, from settings such as 'LCD_E LCD_PIN(B, 2)'.
board() {
    printf '#define %s\n' "$@"
}

# pins RS:B0,E:C3,...: a board header for the wiring that avr-run takes in the same words.
pins() {
    tr , '\n' <<<"$1" | sed -E 's/(.*):(.)(.)/#define LCD_\1 LCD_PIN(\2, \3)/'
}

# sample MODULE BUS SCREEN [COMPILER ARGUMENT]...: builds f.elf, and draws host.pbm on the host.
# BOARD is the text of the board header, and TIMING that of --timing.
sample() {
    module=$1 bus=$2 hz=${HZ:-16000000}
    "$lcdc" build "$firmware/sample.lcd" -m $module --bus $bus --timing "${TIMING:-safe}" -o out
    echo "${BOARD:-$(cat "$firmware/board.h")}" >out/sample_board.h
    avr_build f.elf -Iout -D"${3^^}" "${@:4}" "${MAIN:-$firmware/sample.c}" out/sample.c
    "$lcdc" run "$firmware/sample.lcd" -m $module --pbm host.pbm --screen $3 \
        $([ $3 = picture ] || echo --set temp=-215 --set pump=on)
}

# runs [SETTING]...: f.elf breaks no rule and ends on the host's dots. Its report is in avr.txt.
runs() {
    "$avr_run" f.elf $module $bus hz=$hz pbm=avr.pbm "$@" >avr.txt || fail "$module $bus $hz $*"
    cmp avr.pbm host.pbm || fail "$module $bus $hz $*: $(cat avr.txt)"
}

# results TEXT: the phases that failed and their codes, as in '1:2 2:2'.
results() {
    [ "$(awk '/^result/ { print $2 ":" $3 }' avr.txt | xargs)" = "$1" ] ||
        fail "$module $bus $hz: expected the results '$1' in: $(cat avr.txt)"
}

# phase_takes PHASE LEAST MOST, in microseconds.
phase_takes() {
    awk "/^phase $1 / { ok = \$3 >= $2 && \$3 <= $3 } END { exit !ok }" avr.txt ||
        fail "$module $bus $hz: phase $1 should take $2 to $3 us: $(grep ^phase avr.txt)"
}

# sweeps FAULT PHASE: the fault is tried after every change of a pin in the draw. From that phase
# on no rule may be broken, and each try must end on the host's dots.
sweeps() {
    runs sweep=$1 recovered=$2
    [ "$(awk '/^tried/ { print $2 }' avr.txt)" -ge 10 ] || fail "$module $bus $1: $(cat avr.txt)"
}
