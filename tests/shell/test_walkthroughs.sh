# The walk-throughs, followed to the letter.
. "$ROOT/tests/arduino/sketch.sh"
lcdc() { "$lcdc" "$@"; }
pkg-config() { echo "-I$ROOT/backends/sim $BUILD/liblcdsim.a"; }

# page NAME [FOLDER]: goes to a new folder that has the page's blocks as 1, 2, 3...
page() {
    mkdir -p "$scratch/${2:-$1}"
    cd "$scratch/${2:-$1}"
    awk '/^```/ { file = file ? "" : ++n; next } file { print > file }' "$ROOT/docs/$1.md"
}

page start-avr
cp 1 ui.lcd; . ./2; cp 3 out/ui_board.h; cp 4 main.c; . ./5
"$avr_run" ui.elf 16x2 4bit ms=1200 | grep '^    1 s'

page start-arduino Uptime
cp 1 ui.lcd; . ./2; cp 3 src/ui_board.h; cp 4 Uptime.ino
cd ..
build_sketch Uptime uno
"$avr_run" f.elf 16x2 4bit ms=1200 pins=RS:B4,E:B3,D4:D5,D5:D4,D6:D3,D7:D2 | grep '^    1 s'

page start-sdcc
cp 1 ui.lcd; cp 2 main.c; mkdir out
for board in 3 5 7; do
    rm -f main.ihx
    cp $board out/ui_board.h
    . ./$((board + 1)) >said 2>&1
    [ -s main.ihx ] && [ ! -s said ] || fail "$(cat said)"
done

page host-testing
cp 1 ui.lcd; cp 2 test.c; . ./3

page porting
lcdc build ../start-avr/ui.lcd -m 16x2 --bus 4bit-rw -o out
cp 2 out/my_port.h
{ cat 1; printf '#define LCD_%s %s\n' CPU_HZ 48000000 RS 1 RW 2 E 3 D4 4 D5 5 D6 6 D7 32; } >out/ui_board.h
echo 'extern volatile struct { unsigned long SET, CLEAR, ENABLE, DISABLE, IN; } *GPIO;
void delay_us(unsigned long us);' >out/my_mcu.h
cc -Wall -Wextra -Wconversion -Werror -c out/ui.c
