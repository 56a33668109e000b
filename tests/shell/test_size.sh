# lcdc size against firmware: bytes, RAM and transfers exactly, and the time as a close upper bound.
. "$ROOT/tests/support/shell.sh"

cat >ui.lcd <<END
screen s(a: i16, on: bool, name: str) {
    gdram-blit "$ROOT/examples/flame.png" at 0, 0
    set-address 4, 0; write "{a:6.1}°{on:off|on}"
    repeat 20 { wait-busy; delay 1ms }
    set-address 4, 1; write "{name:5}"
}
END
cat >main.c <<'END'
#include "ui.h"
#include <avr/io.h>
int main(void) { GPIOR0 = 1; ui_init(); GPIOR0 = 2; ui_s(-9999, true, 0); GPIOR0 = 3; ui_repair(); GPIOR0 = 255; for (;;) { } }
END

stated() { awk -v name="$1" -v column="$2" '$1 == name { print $column }' size; }

build() {
    "$lcdc" size ui.lcd -m $1 --bus $2 ${3:-} >size
    "$lcdc" build ui.lcd -m $1 --bus $2 ${3:-} -o out
    cp "$ROOT/tests/firmware/board.h" out/ui_board.h
    avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -Os -c -Iout -o ui.o out/ui.c
    ram=$(avr-size -A ui.o | awk '$1 ~ /^\.(bss|noinit|data)/ { n += $2 } END { print n }')
}

check() {
    build $1 $2
    avr_build f.elf -Iout main.c out/ui.c
    "$avr_run" f.elf $1 $2 oscillator=$3 >run
    cat size run
    [ "$(stated RAM: 2)" = "$ram" ] || fail "the RAM is $ram"
    [ "$(stated '(all)' 2)" = "$(avr-nm -S -t d ui.o | awk '$4 ~ /^lcdc_(code|repair_code|pictures|pairs)$/ { n += $2 } END { print n }')" ]
    local phase=0
    for entry in init s repair; do
        phase=$((phase + 1))
        read -r _ _ us transfers < <(grep "^phase $phase " run)
        # On the T6963C, a release that finds no auto mode to end is counted but not sent.
        [ $entry != s ] || [ $(($(stated s 4) - transfers)) = "$([ $2 = 8080 ] && echo $4 || echo 0)" ] || fail "$transfers transfers"
        awk -v stated="$(stated $entry 5)" -v us=$us 'BEGIN { exit !(us <= stated * 1000 && stated * 1000 < us * 1.7) }' ||
            fail "$entry takes $us us"
    done
}

check 16x2 4bit 70
check 20x4 4bit-rw 70
check 20x4 i2c 70
check 144x32 8bit-rw 87
check 144x32 serial 87
check 240x128 8080 78 2

build 20x4 4bit-rw --async
[ "$(stated RAM: 2)" = "$ram" ] || fail "with --async the RAM is $ram"
