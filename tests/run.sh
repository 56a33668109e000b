#!/usr/bin/env bash
# Runs the tests named, or all of them, side by side, and shows the output of those that fail.
# `make test-programs` builds what they need.
set -u
cd "$(dirname "$0")/.."
ROOT=$PWD
BUILD=$(realpath "${BUILD:-build}")
export ROOT BUILD

run_one() {
    local log=$BUILD/tests/logs/${1//\//_}.log
    case $1 in
    *.c) "$BUILD/tests/$(basename "$1" .c)" ;;
    *.lcd) bash tests/support/script_case.sh "$1" ;;
    *) bash "$1" ;;
    esac >"$log" 2>&1 </dev/null && echo "ok      $1" || printf 'FAILED  %s\n%s\n' "$1" "$(sed 's/^/    /' "$log" | tail -n 60)"
}
export -f run_one

[ $# -gt 0 ] || set -- tests/shell/test_*.sh tests/unit/test_*.c tests/scripts/*.lcd
mkdir -p "$BUILD/tests/logs"
printf '%s\n' "$@" | xargs -P "$(nproc)" -I{} bash -c 'run_one "$1"' _ {} | tee "$BUILD/tests/logs/all"
passed=$(grep -c '^ok  ' "$BUILD/tests/logs/all")
echo "$passed passed, $(($# - passed)) failed"
[ "$passed" = $# ]
