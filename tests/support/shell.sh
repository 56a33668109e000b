# Sourced by shell tests. Each runs in an empty folder, and stops at its first failure.
set -euo pipefail
lcdc=$BUILD/tests/lcdc
avr_run=$BUILD/tests/avr-run
MODULES='hd44780-16x2 ks0066-16x4 ks0066-20x4 st7920-144x32 t6963c-240x128'
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "failed at line $LINENO: $BASH_COMMAND"' ERR
cd "$scratch"

fail() {
    echo "$*"
    exit 1
}

# expect_exit STATUS TEXT COMMAND...: the command ends so, and says TEXT on standard error.
expect_exit() {
    local status=0
    "${@:3}" >stdout 2>stderr || status=$?
    [ $status = "$1" ] && grep -qF -- "$2" stderr || fail "${*:3}: status $status, $(cat stderr)"
}

# avr_build ELF ARGUMENT...: firmware as on the benchmark's board, with every warning an error.
avr_build() {
    avr-gcc -mmcu="${MCU:-atmega328p}" -DF_CPU="${HZ:-16000000}UL" -std=c99 -Os -flto \
        -Wall -Wextra -Wconversion -Werror -ffunction-sections -fdata-sections -Wl,--gc-sections \
        -o "$@"
}
