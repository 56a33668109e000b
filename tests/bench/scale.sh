#!/usr/bin/env bash
# How long the compiler takes over many screens, each with a line of text and one of two pictures.
. "$ROOT/tests/bench/common.sh"
folder=$out/scale
mkdir -p "$folder"
cp "$ROOT/examples/flame.png" "$here"/splash*.png "$folder"

# The best of five runs, as "seconds megabytes".
best() {
    for _ in 1 2 3 4 5; do
        local start=$EPOCHREALTIME
        /usr/bin/time -f %M -o "$folder/kb" "$lcdc" build "$folder/ui.lcd" -m "$1" -o "$folder/out"
        echo "$start $EPOCHREALTIME $(cat "$folder/kb")"
    done | awk '{ t = $2 - $1 } NR == 1 || t < best { best = t } END { printf "%.3f %.1f\n", best, $3 / 1024 }'
}

echo '| module | pictures | 200 screens, s | MB | 2000 screens, s | MB |'
echo '|---|---|--:|--:|--:|--:|'
while read -r module picture; do
    line="| $module | $picture"
    for count in 200 2000; do
        awk -v count=$count -v picture="$picture" 'BEGIN { for (i = 0; i < count; i++)
            printf "screen s%d {\ngdram-blit \"%s\" at 0, 0%s\nset-address 4, 1; write \"Page %d\"\n}\n", i, picture, i % 2 ? " invert" : "", i }' \
            >"$folder/ui.lcd"
        line+=" | $(best "$module" | sed 's/ / | /')"
    done
    echo "$line |"
done <<'END'
20x4 flame.png
144x32 splash144.png
240x128 splash240.png
END
