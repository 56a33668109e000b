# Any pins will do, the rest of their ports is left alone, and two displays share a firmware.
. "$ROOT/tests/firmware/sample.sh"

wired() {
    BOARD=$(pins $3) sample $1 $2 fields
    runs pins=$3
}

wired 16x2 4bit RS:D2,E:C0,D4:B5,D5:D7,D6:C3,D7:B0
wired 20x4 4bit-rw RS:D2,RW:D3,E:C0,D4:B3,D5:B2,D6:B1,D7:B0
wired 20x4 4bit-rw RS:C0,RW:C5,E:D0,D4:C1,D5:C2,D6:C3,D7:C4
uno=D0:D2,D1:D3,D2:D4,D3:D5,D4:D6,D5:D7,D6:B0,D7:B1
wired 144x32 8bit-rw RS:C0,RW:C1,E:C2,$uno
wired 240x64 8080 CD:C0,WR:C1,RD:C2,$uno
wired 144x32 serial CS:C0,SID:D7,SCLK:B1

# shared MODULE BUS SPARE_B SPARE_D
shared() {
    MAIN=$firmware/shared_port.c sample $1 $2 fields -DSPARE_B=$3 -DSPARE_D=$4
    runs "${@:5}"
    results ''
}

shared 16x2 4bit 0xF0 0x0F
shared 20x4 4bit-rw 0xF0 0x0F
shared 240x64 8080 0xE0 0x00
shared 144x32 serial 0xC3 0xFF
BOARD="$(board 'LCD_I2C_ADDRESS 0x27'; pins SDA:B1,SCL:D6)" shared 16x2 i2c 0xFD 0xBF pins=SDA:B1,SCL:D6

# two MODULE BUS BOARD MODULE BUS BOARD [SETTING]...
two() {
    rm -rf out
    cp "$firmware/sample.lcd" left.lcd
    sed -i "s|\"../../|\"$ROOT/|" left.lcd
    cp left.lcd right.lcd
    "$lcdc" build left.lcd -m $1 --bus $2 -o out
    "$lcdc" build right.lcd -m $4 --bus $5 -o out
    echo "$3" >out/left_board.h
    echo "$6" >out/right_board.h
    avr_build f.elf -Iout main.c out/left.c out/right.c
    "$avr_run" f.elf $1 $2 module2=$4 bus2=$5 pbm=left.pbm pbm2=right.pbm "${@:7}"
    "$lcdc" run left.lcd -m $1 --screen fields --set temp=7 --pbm host.pbm
    cmp left.pbm host.pbm
    "$lcdc" run right.lcd -m $4 --screen picture --pbm host.pbm
    cmp right.pbm host.pbm
}

cat >main.c <<'END'
#include "left.h"
#include "right.h"
#include <avr/io.h>
int main(void)
{
    left_init();
    right_init();
    left_fields(1234, true);
    right_fields(-1, true);
    right_picture();
    left_fields(7, false);
    GPIOR0 = 255;
}
END
i2c=$(board 'LCD_I2C_ADDRESS 0x27' LCD_HARDWARE_I2C)
two 20x4 i2c "$i2c" 240x64 8080 "$(cat "$firmware/board.h")"
two 20x4 i2c "$i2c" 16x2 i2c "${i2c/0x27/0x3F}" address2=0x3F
lines=RS:B0,D4:D4,D5:D5,D6:D6,D7:D7
two 16x2 4bit "$(pins $lines,E:B2)" 144x32 4bit "$(pins $lines,E:C0)" pins=$lines,E:B2 pins2=$lines,E:C0
