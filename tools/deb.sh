#!/bin/sh
# deb.sh BUILD VERSION: writes BUILD/lcdc_VERSION_ARCHITECTURE.deb.
set -eu
umask 022
architecture=$(dpkg --print-architecture)
package=lcdc_$2_$architecture.deb
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
root=$stage/debian/lcdc

tools/install.sh install "$root" /usr "$1" "$2" >/dev/null
(
    cd "$root"
    strip usr/bin/lcdc
    strip --strip-debug usr/lib/liblcdsim.a
    gzip -9n usr/share/man/man?/*
    mkdir DEBIAN
    find usr -type f | LC_ALL=C sort | xargs md5sum >DEBIAN/md5sums
)
: >"$stage/debian/control" # dpkg-shlibdeps wants one
depends=$(cd "$stage" && dpkg-shlibdeps -O "$root/usr/bin/lcdc")
cat >"$root/DEBIAN/control" <<END
Package: lcdc
Version: $2
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The lcdc authors} <${DEBEMAIL:-root@localhost}>
Installed-Size: $(du -sk --apparent-size "$root/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}
Recommends: unifont
Section: electronics
Priority: optional
Description: compiler and simulator for LCD screens on small microcontrollers
 Compiles scripts into ROM tables and a small interpreter in C, for modules
 with an HD44780, KS0066, ST7920 or T6963C, and shows them on a pin-level
 simulator, which is also here as a library.
END
dpkg-deb --root-owner-group --build "$root" "$stage/$package" >/dev/null
mv "$stage/$package" "$1"
echo "$1/$package"
