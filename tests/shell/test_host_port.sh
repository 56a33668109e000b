# An application and the generated C, unchanged, against the simulator's library.
. "$ROOT/tests/support/shell.sh"
lcdsim="-I$ROOT/backends/sim $BUILD/liblcdsim.a"
strict='-Wall -Wextra -Wconversion -Werror -pedantic -DLCD_HOST -Iout'

make -s -C "$ROOT/examples/host-test" LCDC="$lcdc" LCDSIM="$lcdsim" OUT="$PWD/example" | grep passed

# Two displays, called from C++. One is polled, and neither has é in its ROM; the ST7920 lacks ° too.
echo 'write "é 5°"' | tee one.lcd >two.lcd
cat >main.cpp <<'EOF'
#include "one.h"
#include "two.h"
#include <cstdio>

int main()
{
    LcdSim *first = one_lcdsim_open(), *second = two_lcdsim_open();

    one_init();
    two_init();
    one_main();
    two_main();
    while (two_is_busy())
        two_poll();
    std::printf("%s|\n", lcdsim_text(first, 0));
    std::printf("%s|\n", lcdsim_text(second, 0));
    return lcdsim_violations(first) || lcdsim_violations(second);
}
EOF

check() {
    "$lcdc" build one.lcd -m "$@" -o out
    "$lcdc" build two.lcd -m "$@" --async -o out
    cc -std=c99 $strict -I"$ROOT/backends/sim" -c out/one.c out/two.c
    [ -f main.o ] || c++ $strict -I"$ROOT/backends/sim" -c main.cpp
    c++ -o both main.o one.o two.o $lcdsim
    ./both >shown
    [ "$(grep -c '^é 5° *|$' shown)" = 2 ] || fail "$*: $(cat shown)"
    "$lcdc" run one.lcd -m "$@" --text | sed -n '1s/$/|/p' | cmp - <(head -n 1 shown)
}

check 16x2 --bus 4bit
check 20x4 --bus i2c --rom a02
check 40x4 --bus 8bit-rw
check 16x4 --bus mmio
check 144x32 --bus serial
check 240x128 --font-width 6

echo '#include "one.h"
int main(void) { return one_init(); }' >forgetful.c
cc $strict -o forgetful forgetful.c one.o $lcdsim
expect_exit 134 '_lcdsim_open() first' ./forgetful
