# Scripts as people save, paste and name them give the same table as a clean one.
. "$ROOT/tests/support/shell.sh"
export LC_ALL=C.UTF-8

cat >clean.lcd <<'END'
cgram-define heart { ..... .#.#. ##### ##### .###. ..#.. ..... ..... }
screen status(temp: i16, on: bool) {
    write center "{heart}{temp:5.1}°C"  // "a comment’s quote
    if rows > 1 { set-address 0, rows - 1 } else { clear }
    write "{on:no|yes}, (a) // b"
}
END
table() { "$lcdc" build "$1" -m "${module:-16x2}" --format bin -o out "${@:2}" && cat out/*.lcb && rm -r out; }
table clean.lcd >clean.lcb

# same OPTION...: the script on standard input.
same() {
    cat >saved.lcd
    table saved.lcd "$@" | cmp - clean.lcb
}
refused() {
    cat >saved.lcd
    expect_exit 1 "$1" "$lcdc" check saved.lcd -m 16x2 "${@:2}"
}

for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
    { printf '\uFEFF' && sed 's/$/\r/' clean.lcd; } | iconv -f UTF-8 -t $encoding | same
done
iconv -f UTF-8 -t UTF-16LE clean.lcd | same
iconv -f UTF-8 -t UTF-16BE clean.lcd | same
tr '\n' '\r' <clean.lcd | same
sed 's/^    /\t/' clean.lcd | head -c -1 | same
{ cat clean.lcd && printf '\032'; } | same
sed -E 's/cgram-define|screen|write|center|if |else|set-address|clear|rows|i16|bool/\U&/g' clean.lcd | same

# What word processors and input methods substitute counts only outside strings and comments.
sed -E "s/^    /$(printf '\u00A0\u3000\u200B')/; 1s/ /$(printf '\u00A0')/g; 2s/^/$(printf '\uFEFF')/" clean.lcd | same
sed -E 's/"([^"]*)"/“\1”/; s/set-address/set–address/; s/rows - 1/rows − 1/' clean.lcd | same
sed -E '1,2y/{}():,#/｛｝（）：，＃/; 4y/{},0>/｛｝，０＞/; 3s,//,／／,' clean.lcd | same
echo 'write "“”成，功"' >saved.lcd
"$lcdc" run saved.lcd -m 144x32 --text | grep -q "“”成，功"
echo 'write "Hello”' | refused 'a curly quote cannot close'
echo 'write ‘Hello’' | refused 'text goes in double quotes'
echo 'screen a(n: u8) { write "{n：3}" }' | refused '1:28: error: this is full-width punctuation'
echo 'const 温度 = 1' | refused 'names are ASCII'
printf '\033[32mclear\n' | refused "a terminal's colour code"

# Legacy encodings are named, never guessed.
iconv -f UTF-8 -t WINDOWS-1252 clean.lcd | refused '3:36: error: byte 0xB0 is not UTF-8'
grep -qF -- '--encoding: windows-1252 reads "°C"' stderr
iconv -f UTF-8 -t WINDOWS-1252 clean.lcd | same --encoding windows-1252
same --encoding windows-1252 <clean.lcd
expect_exit 2 "unknown encoding 'klingon'" "$lcdc" check clean.lcd --encoding klingon
for encoding in big5 gbk; do # the second byte of 功 in BIG5 is a backslash
    echo 'write "成功"' | iconv -f UTF-8 -t $encoding | refused "$encoding reads \"成功\""
    echo 'include "saved.lcd" // °' >outer.lcd
    "$lcdc" run outer.lcd -m 144x32 --encoding $encoding --text | grep -q '^成功 '
done
echo 'write "图片"' | iconv -f UTF-8 -t GBK >saved.lcd
expect_exit 0 '1:8: warning: this file is read as gbk, but could be UTF-8' \
    "$lcdc" run saved.lcd -m 144x32 --rom gb2312 --encoding gbk --text
grep -q '^图片 ' stdout
printf 'write "\xFF"' | refused '1:8: error: this file is not gbk text' --encoding gbk
printf '\xFF\xFEa\0\n\0\0\xD8a\0' | refused '2:1: error: this file is not UTF-16LE text'
printf '// Температура\nwrite "\xB0C"' | refused '2:8: error: byte 0xB0 is not UTF-8, though' --encoding cp1251
printf 'clear\nclear\0\n' | refused '2:6: error: there is a NUL byte'
printf '{\\rtf1 write}' | refused 'rich text'
refused 'not a text file' <"$ROOT/examples/flame.png"
refused 'should end in .lcb' <clean.lcb
{ printf '; caf\xE9\r\n' && "$lcdc" dis clean.lcb; } >saved.lcda
"$lcdc" asm saved.lcda -o - | cmp - clean.lcb

# Glyphs pasted from C and Python.
while IFS= read -r -u 3 rows; do
    { printf "cgram-define heart$rows\n" && tail -n +2 clean.lcd; } | same
done 3<<'END'
 { 0, 10, 31, 31, 14, 4, 0 }
 { B00000, B01010, B11111, B11111, B01110, B00100, B00000, B00000, };
 {\n0b00000, // top }\n0b01010, /* ) */ 0B11111, b11111, 0x0EU, 0X04, 0, 0\n}
 {{0x00,0x0A,0x1F,0x1F,0x0E,0x04,0x00,0x00}}
 { (0, 10, 31, 31, 14, 4, 0, 0) }
 (0, 10, 31, 31, 14, 4, 0, 0)
[8] = {0, 10, 31, 31, 14, 4, 0, 0};
[] PROGMEM =\n{0, 10, 31, 31, 14, 4, 0, 0};
 {\nconst uint8_t heart[8] PROGMEM = {\n0, 10, 31, 31, 14, 4, 0, 0\n};\n}
 { heart = [0, 10, 31, 31, 14, 4, 0, 0] }
END
echo 'cgram-define a { {1, 2}, {3, 4} }; clear' | refused 'more than one array'
echo 'cgram-define a { 1, 2 = 3 }; clear' | refused 'not a row of a glyph'
echo 'cgram-define a ( 1, 2' | refused "1:16: error: this '(' is never closed"
echo "cgram-define a { $(printf '0x80, 0x03, %.0s' {1..16}) }; write \"{a}\"" >bytes.lcd
echo "cgram-define a { $(printf '#.............## %.0s' {1..16}) }; write \"{a}\"" >art.lcd
module=144x32 table art.lcd >art.lcb
module=144x32 table bytes.lcd | cmp - art.lcb

# Paths.
mkdir -p 'my files/größe'
cp clean.lcd 'my files/größe/new part.lcd'
printf '%s\n' 'include "größe\new part.lcd"' 'include ".\\größe\\new part.lcd"' >'my files/a.lcd'
table 'my files/a.lcd' | cmp - clean.lcb
echo 'include "Clean.LCD"' | refused "did you mean 'clean.lcd'?"
echo 'include "C:\lcd\clean.lcd"' | refused 'without a drive'
for pair in 2nd-panel:ui_2nd_panel 'my panel (2):my_panel_2' é:c3a9 lcdc_step:ui_lcdc_step; do
    cp clean.lcd "${pair%:*}.lcd"
    "$lcdc" build "${pair%:*}.lcd" -m 16x2 -o names
    echo "void f(void) { ${pair#*:}_status(1, true); }" >use.c
    cc -Werror -fsyntax-only -include "$(grep -l " ${pair#*:}_init" names/*.h)" use.c
done

# An output never replaces an input, or the user's own C.
cp clean.lcd main.lcd
echo 'int main(void) { return 0; }' >main.c
expect_exit 1 "'main.c' was not written by lcdc" "$lcdc" build main.lcd -m 16x2
grep -q 'return 0' main.c
expect_exit 1 'one of the inputs' "$lcdc" build main.lcd -m 16x2 -o new --depfile ./main.lcd
cmp main.lcd clean.lcd

# make reads the depfile: it rebuilds for an include or a picture, and outlives their removal.
cp "$ROOT/examples/flame.png" 'my files/$1 #2.png'
echo 'gdram-blit "$1 #2.png" at 0, 0' >'my files/part.lcd'
echo 'include "my files/part.lcd"' >ui.lcd
printf 'gen/ui.c:\n\t%s build ui.lcd -m 16x2 -o gen/ --depfile gen/ui.d\n-include gen/ui.d\n' "$lcdc" >Makefile
unset MAKEFLAGS
make
for input in ui.lcd 'my files/part.lcd' 'my files/$1 #2.png'; do
    make -q
    touch -d tomorrow "$input"
    if make -q; then fail "no rebuild for $input"; fi
    touch -d yesterday "$input"
done
rm -r 'my files'
echo clear >ui.lcd
make
