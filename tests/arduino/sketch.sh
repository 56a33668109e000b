# Sourced by the tests that build sketches.
. "$ROOT/tests/support/shell.sh"

# build_sketch FOLDER BOARD: makes f.elf. A warning about the sketch's own files is a failure.
# Debian's core lacks DECIMAL_DIG with Debian's compiler.
build_sketch() {
    local build=$PWD/build-${2%%:*}
    mkdir -p "$build"
    arduino-builder -compile -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
        -tools /usr/bin -fqbn arduino:avr:$2 -warnings all -build-path "$build" \
        -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=9 "$PWD/$1/$1.ino" >built 2>&1 || fail "$(cat built)"
    ! grep -E "^$PWD.*warning" built || fail "$(cat built)"
    cp "$build/$1.ino.elf" f.elf
    grep 'Sketch uses\|Global variables' built
}
