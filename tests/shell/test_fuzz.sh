# Every fuzzer gets through its seeds and a short run that is the same each time.
. "$ROOT/tests/support/shell.sh"

for target in "$ROOT"/tests/fuzz/fuzz_*.c; do
    name=$(basename "$target" .c)
    "$ROOT/tests/fuzz/run.sh" "${name#fuzz_}" "$name" -seed=1 -runs=400 2>log || fail "$(cat log)"
    grep -q '^Done [0-9]* runs' log
done
