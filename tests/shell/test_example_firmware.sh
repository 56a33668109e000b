# The example firmware shows on every module what the host shows, and breaks no rule.
. "$ROOT/tests/support/shell.sh"

for module in $MODULES; do
    make -s -C "$ROOT/examples/avr" MODULE=$module LCDC="$lcdc" OUT="$PWD/$module"
    [ $module = t6963c-240x128 ] && bus=8080 || bus=4bit
    "$avr_run" $module/demo.elf $module $bus ms=300 pbm=avr.pbm | grep -F 'Boiler 2.1'
    "$lcdc" run "$ROOT/examples/demo.lcd" -m $module --pbm host.pbm
    cmp avr.pbm host.pbm
done
