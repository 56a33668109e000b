# Every link in the README and the manual leads to a file, and to a heading if it names one.
. "$ROOT/tests/support/shell.sh"

count=0
for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    while IFS='#' read -r file heading; do
        target=${file:+$(dirname "$page")/$file}
        target=${target:-$page}
        [ -e "$target" ] || fail "$page links to $file, which is missing"
        [ -z "$heading" ] || sed -n 's/^##* //p' "$target" | tr 'A-Z ' a-z- | tr -cd 'a-z0-9_\n-' | grep -x -- "$heading" >/dev/null ||
            fail "$page links to $file#$heading, which is missing"
        count=$((count + 1))
    done < <(grep -o '\]([^):]*)' "$page" | sed 's/^](//; s/)$//')
done
[ $count -ge 50 ]
