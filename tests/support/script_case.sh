#!/usr/bin/env bash
# Runs a script that carries its own expectations in comments:
#
#   //$ run -m 16x2 --text     a command; the script's path goes after its first word
#   //|Hello           |       the next line that it must print, between the bars
#   //! 3:7: error: unknown    part of its next message
#   //= did you mean           part of a fix among its messages
#
# It must print no other lines and no other messages, and fail exactly if it has an error.
set -u
cd "$(dirname "$1")"
file=$(basename "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
failures=0 command=

complain() {
    echo "lcdc $command: $1"
    cat "$scratch/err"
    failures=$((failures + 1))
}

finish() {
    [ -n "$command" ] || return 0
    eval "set -- $command"
    "$BUILD/tests/lcdc" "$1" "$file" "${@:2}" >"$scratch/out" 2>"$scratch/err"
    local status=$? wanted=0 i
    [[ "${messages[*]}" != *error:* ]] || wanted=1
    [ $status = $wanted ] || complain "exit status $status"
    diff <(printf '%s' "$output") "$scratch/out" || complain "other output"
    mapfile -t got < <(grep -E '^[^ ].*: (error|warning): ' "$scratch/err")
    [ ${#got[@]} = ${#messages[@]} ] || complain "${#got[@]} messages, not ${#messages[@]}"
    for i in "${!messages[@]}"; do
        [[ ${got[i]:-} == *"${messages[i]}"* ]] || complain "no message '${messages[i]}'"
    done
    for i in "${fixes[@]}"; do
        grep '^      = ' "$scratch/err" | grep -qF -- "$i" || complain "no fix '$i'"
    done
}

while IFS= read -r line; do
    case $line in
    '//$ '*) finish; command=${line:4} output= messages=() fixes=() ;;
    '//|'*) line=${line:3}; output+=${line%|}$'\n' ;;
    '//! '*) messages+=("${line:4}") ;;
    '//= '*) fixes+=("${line:4}") ;;
    esac
done <"$file"
finish
[ -n "$command" ] && [ $failures = 0 ]
