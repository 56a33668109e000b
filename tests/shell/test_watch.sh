# --watch follows scripts, includes and pictures, however they are saved.
. "$ROOT/tests/support/shell.sh"
export LC_ALL=C.UTF-8 TERM=xterm NO_COLOR=1
unset COLUMNS LINES
trap 'kill ${watcher:-} 2>/dev/null || true; rm -rf "$scratch"' EXIT

# awaits TEXT: it appears in what has been printed since the last wait.
seen=0
awaits() {
    for _ in $(seq 200); do
        if tail -c +$((seen + 1)) log | grep -F -- "$1" >/dev/null; then
            seen=$(wc -c <log)
            return
        fi
        sleep 0.05
    done
    fail "no '$1' in: $(cat log)"
}

: >log
echo 'write "First"' >ui.lcd
"$lcdc" run ui.lcd -m 16x2 --watch --text --png ui.png >log 2>&1 &
watcher=$!
awaits First
cp ui.png first.png
echo 'write "Other"' >ui.lcd
awaits Other
if cmp -s ui.png first.png; then fail 'the picture was not written again'; fi
echo 'write "Third"' >new && touch -r ui.lcd new && mv new ui.lcd
awaits Third
rm ui.lcd
awaits "cannot read 'ui.lcd'"
echo 'include "parts/part.lcd"' >ui.lcd
awaits "cannot read 'parts/part.lcd'"
mkdir parts && echo 'gdram-blit "dot.pbm" at 0, 0' >parts/part.lcd
awaits "dot.pbm"
printf 'P1 1 1 1\n' >parts/dot.pbm
awaits '▒     '
printf 'P1 6 1 1 0 0 0 0 1\n' >parts/dot.pbm
awaits '▒▒    '
sleep 0.5
seen=$(wc -c <log)
sleep 0.5
[ "$(wc -c <log)" = "$seen" ] || fail 'it ran with nothing changed'
kill -INT $watcher
wait $watcher
if grep -q $'\033' log; then fail 'an escape in a pipe'; fi

# On a terminal an error stands above the last good picture, and Ctrl-C ends it with status 0.
seen=0
: >log
echo 'write "Good"' >ui.lcd
mkfifo keys
script -qefc "stty cols 40 rows 20; exec $(printf %q "$lcdc") run ui.lcd -m 16x2 --watch" /dev/null <keys >log &
watcher=$!
exec 3>keys
awaits '│Good'
echo 'wirte "Bad"' >ui.lcd
awaits "did you mean 'write'"
[ "$(sed -n '/Watching/h; /Watching/!H; ${x;p}' log | grep -o 'error\|│Good' | xargs)" = 'error │Good' ]
printf '\003' >&3
wait $watcher

expect_exit 2 'unknown module' "$lcdc" run ui.lcd -m 17x0 --watch
