# Every script and every piece of assembly in the docs compiles; a script on all five modules,
# or with the options after its fence's "lcd".
. "$ROOT/tests/support/shell.sh"
cp "$ROOT"/examples/*.png .

awk '/^```lcda?( |$)/ { file = "block" ++n "." substr($1, 4); $1 = ""; print file $0 > "blocks"; next }
     /^```/ { file = "" }
     file { print > file }' "$ROOT/README.md" "$ROOT"/docs/*.md
[ "$(wc -l <blocks)" -ge 4 ]
while read -r file options; do
    if [[ $file = *.lcda ]]; then
        "$lcdc" asm "$file" -o table.lcb
        "$lcdc" run table.lcb --text
    else
        "$lcdc" run "$file" -m all $options --text
    fi
done <blocks
