#!/usr/bin/env bash
# The jobs under SDCC. Flash is the whole image, with its start-up code.
# RAM is all variables, an 8051's registers, and the deepest stack of a run under ucsim.
# As on the AVR, ui_repair() is left out. The Z80 has its module in I/O space.
. "$ROOT/tests/bench/common.sh"
. "$ROOT/tests/sdcc/build.sh"

image_bytes() {
    local line bytes=0
    while read -r line; do
        [ "${line:7:2}" != 00 ] || bytes=$((bytes + 16#${line:1:2}))
    done <f.ihx
    echo $bytes
}

# An 8051's map has a mark for each byte, and S for those left to the stack.
variable_bytes() {
    if [ $1 = 8051 ]; then
        sed -n 's/^0x[0-9a-f]0://p' f.mem | tr -d '|S \n' | wc -c
    else
        awk '$1 ~ /^_?(DATA|INITIALIZED)$/ && $4 == "=" { sizes[$1] = $5 }
             END { for (area in sizes) sum += sizes[area]; print sum }' f.map
    fi
}

# measure JOB MODULE BUS MCU HZ
measure() {
    mkdir -p "$out/$1-$4"
    cd "$out/$1-$4"
    sdcc_generate "$here/$1.lcd" $2 $3 --timing nominal
    sdcc_compile $4 $5 out/$1.c -DLCD_NO_REPAIR
    sdcc_compile $4 $5 "$here/$1.c" -o main.rel
    sdcc_link $4 main.rel $1.rel
    "$BUILD/tests/ucsim-run" f.ihx $4 $5 >report || fail "$1 fails on the $4"
    printf ' %d | %d |' "$(image_bytes)" $(($(variable_bytes $4) + $(sed -n 's/^stack //p' report)))
}

job() {
    printf '| %s |' "$1"
    measure "$@" 8051 11059200
    measure "$@" stm8 16000000
    measure $1 $2 mmio z80-io 4000000
    echo
}

echo '| job | 8051 flash | 8051 RAM | STM8 flash | STM8 RAM | Z80 flash | Z80 RAM |'
echo '|---|--:|--:|--:|--:|--:|--:|'
job hello 16x2 4bit
job dashboard 20x4 4bit
job menu 20x4 4bit
job splash144 144x32 8bit
job splash240 240x128 8080
