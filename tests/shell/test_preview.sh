# The terminal, --trace, and the files that hold a whole run.
. "$ROOT/tests/support/shell.sh"
export LC_ALL=C.UTF-8 TERM=xterm
unset NO_COLOR COLORTERM COLUMNS LINES
printf 'write "One"\ndelay 600ms\nset-address 0, 0\nwrite "Two"\n' >ui.lcd

for command in $("$lcdc" --help | awk '/^  [a-z]+  +[A-Z]/ { print $1 }'); do
    "$lcdc" "$command" --help | sed '1,/^Examples:/d' | grep -q "lcdc $command"
    echo "$command" >>commands
done
[ "$(xargs <commands)" = 'run build check size dis asm replay modules' ]
for option in $(xargs -I{} "$lcdc" {} --help <commands | grep -o -- ' --[a-z][a-z0-9-]*' | sort -u); do
    grep -q -- "\`[^\`]*$option[ \`]" "$ROOT"/docs/{command-line,replay}.md || fail "$option is not in the manual"
done

# on_terminal COLUMNS LINES ARGUMENT...
on_terminal() {
    script -qec "stty cols $1 rows $2; $(printf '%q ' "$lcdc" "${@:3}")" /dev/null
}

# A terminal gets the animation at its own pace; a pipe gets the end, with no escapes.
start=$(date +%s%N)
on_terminal 30 24 run ui.lcd -m 16x2 >shown
[ $(($(date +%s%N) - start)) -ge 600000000 ]
[ "$(grep -o 'One\|Two' shown | uniq | xargs)" = 'One Two' ]
grep -q '38;5;' shown
COLORTERM=truecolor on_terminal 30 24 run ui.lcd -m 16x2 | grep '38;2;' >/dev/null
NO_COLOR=1 on_terminal 30 24 run ui.lcd -m 16x2 >shown
grep -q One shown
if grep -q $'\033\\[[0-9;]*m' shown; then fail 'colour despite NO_COLOR'; fi
TERM=dumb on_terminal 30 24 run ui.lcd -m 16x2 | tr -d '\r' >dumb
COLUMNS=30 "$lcdc" run ui.lcd -m 16x2 >piped
cmp dumb piped
[ "$(cat piped)" = '┌────────────────┐
│Two             │
│                │
└────────────────┘' ]

for columns in 40 63 80 122 300; do
    COLUMNS=$columns "$lcdc" run "$ROOT/examples/demo.lcd" -m all >all
    [ "$(wc -L <all)" -le $columns ] || fail "too wide for $columns columns"
    [ "$(grep '^[a-z]' all | xargs)" = "$MODULES" ]
done

# The meanings are the datasheets'. A clear keeps the controller busy for hundreds of polls.
"$lcdc" run ui.lcd -m 16x2 --bus 4bit-rw --trace --text >trace
grep -Eq '^ +40\.[0-9]{4}  instruction 3.  +function set: 8-bit.* init\+[0-9]+$' trace
grep -Eq "^ +6[0-9][0-9]\.[0-9]{4}  data +54 +DDRAM 00 'T' +ui.lcd:4$" trace
grep -A 1 ' clear ' trace | grep -Eq 'status +00 +ready, address 00, after [0-9]{3} reads'
[ "$(awk '{ print $2 }' trace | uniq -d | grep -c status)" = 0 ]
"$lcdc" run "$ROOT/examples/demo.lcd" -m all --trace >trace
for meaning in 'glyph 0, row 7' 'set GDRAM Y 8' 'function set: 4-bit, extended' 'auto write' \
    'set text home' "RAM ....  *'B'"; do
    grep -q "$meaning" trace || fail "no '$meaning' in the trace"
done

expect_exit 2 '--vcd holds the pins of one module' "$lcdc" run ui.lcd -m all --vcd ui.vcd
expect_exit 2 '--pbm holds one module' "$lcdc" run ui.lcd -m all --pbm ui.pbm
expect_exit 1 "'ui.lcd' is an input" "$lcdc" run ui.lcd -m 16x2 --gif ui.lcd

# All files or none, whether a folder is in the way, the disk fills, or the run is stopped.
"$lcdc" run ui.lcd -m 16x2 --gif out/a/ui.gif --vcd out/ui.vcd --png out/ui.png
"$lcdc" run ui.lcd -m 16x2 --gif - | cmp - out/a/ui.gif
cp -r out before
files=(--gif out/a/ui.gif --vcd out/ui.vcd --png out/ui.png)
expect_exit 1 "cannot write 'out/a'" "$lcdc" run ui.lcd -m 20x4 "${files[@]}" --pbm out/a
expect_exit 1 "cannot write 'out/a'" "$lcdc" run ui.lcd -m 20x4 "${files[@]}" --vcd out/a
expect_exit 1 'No space left' "$lcdc" run ui.lcd -m 20x4 "${files[@]}" --gif /dev/full
expect_exit 1 'No space left' "$lcdc" run ui.lcd -m 20x4 "${files[@]}" --vcd /dev/full
(trap '' XFSZ && ulimit -f 100 && expect_exit 1 "cannot write 'out/ui.vcd'" "$lcdc" run ui.lcd -m 240x128 "${files[@]}")
(trap '' XFSZ && ulimit -f 1 && expect_exit 1 'cannot keep the frames' "$lcdc" run "$ROOT/examples/demo.lcd" -m all --gif out/a/ui.gif)
"$lcdc" run ui.lcd -m 240x128 "${files[@]}" --trace | head -n 1 >/dev/null || true
diff -r before out
