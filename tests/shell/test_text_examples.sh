# The text examples do what their comments say.
. "$ROOT/tests/support/shell.sh"
examples=$ROOT/examples

# Exactly one name is followed by the right character, and it is the ROM's own.
while read -r module rom answer; do
    "$lcdc" run "$examples/which-rom.lcd" -m $module --rom $rom --text >screen
    [ "$(grep -oE '(a00|a02|0b|f05|t6963c )ä|cyrЯ|(big5|gb2312) +中' screen | tr -d ' ')" = "$answer" ]
done <<'END'
16x2 a00 a00ä
16x2 a02 a02ä
16x2 cyrillic cyrЯ
16x2 european-0b 0bä
16x2 european-f05 f05ä
144x32 big5 big5中
144x32 gb2312 gb2312中
240x128 t6963c t6963cä
END

for module in $MODULES; do
    "$lcdc" run "$examples/menu.lcd" -m $module --text --screen menu --set day=215 \
        --screen menu --set chosen=3 --set pump=on --set fan=45 >screen
    grep -q '^→Pump  *ON  $' screen
    grep -q '^ Fan  *45 %$' screen
    "$lcdc" run "$examples/languages.lcd" -m $module --screen russian --screen polish --text | grep -q 'Łódź'
done
