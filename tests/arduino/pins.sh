# Sourced by the tests that run Boiler.ino, with the generated files right beside it.
. "$ROOT/tests/arduino/sketch.sh"
script=$ROOT/tests/sdcc/ui.lcd

# check BOARD MODULE BUS 'RS=8 E=9 ...' 'SETTINGS OF AVR-RUN' [--async]
check() {
    rm -rf Boiler
    "$lcdc" build "$script" -m $2 --bus $3 ${6:-} -o Boiler
    printf '#define LCD_%s\n' $4 | tr = ' ' >Boiler/ui_board.h
    sed "s/FINISH/${6:+while (ui_is_busy()) ui_poll()}/" "$ROOT/tests/arduino/Boiler.ino" >Boiler/Boiler.ino
    build_sketch Boiler $1
    "$avr_run" f.elf $2 $3 $5 ms=450 pbm=avr.pbm | grep -F ' -0.5C ON'
    "$lcdc" run "$script" -m $2 --pbm host.pbm --set temp=-5 --set pump=on --set name=second
    cmp avr.pbm host.pbm
    "$avr_run" f.elf $2 $3 $5 pbm=avr.pbm | grep -F Boiler
    "$lcdc" run "$script" -m $2 --pbm host.pbm --screen logo
    cmp avr.pbm host.pbm
}
