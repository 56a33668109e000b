# The largest picture loads for all five modules within 256 MB, and larger files are refused.
# The sanitizers need far more address space than that, so this runs the release build.
. "$ROOT/tests/support/shell.sh"

{ printf 'P5 4096 4095 255\n'; head -c $((4096 * 4095)) /dev/zero; } >large.pgm
{ printf 'P4 4096 4096\n'; head -c $((4096 * 512)) /dev/zero | tr '\0' '\377'; } >largest.pbm
head -c $((16 * 1024 * 1024 + 1)) /dev/zero >heavy.png
echo 'gdram-blit "large.pgm" fit; gdram-blit "largest.pbm" fit' >large.lcd
echo 'gdram-blit "heavy.png"' >heavy.lcd

ulimit -v $((256 * 1024))
"$BUILD/lcdc" check large.lcd
expect_exit 1 "heavy.lcd:1:12: error: 'heavy.png' is over the limit of 16 MB" \
    "$BUILD/lcdc" check heavy.lcd

# A file is known by its content, and found beside the script.
mkdir ui
cp "$ROOT/tests/pictures/forms/rle8.bmp" ui/icon.png
cp "$ROOT/tests/pictures/forms/expected.pbm" ui/icon
echo 'gdram-blit "icon.png" at 3, 5' >ui/a.lcd
echo 'gdram-blit "icon" at 3, 5' >ui/b.lcd
"$BUILD/lcdc" run ui/a.lcd -m 144x32 --pbm a.pbm
"$BUILD/lcdc" run ui/b.lcd -m 144x32 --pbm b.pbm
cmp a.pbm b.pbm
