#!/bin/sh
# install.sh install|uninstall DESTDIR PREFIX BUILD VERSION
set -eu
action=$1 prefix=$3 build=$4 version=$5
case $prefix in
'~' | '~/'*) prefix=$HOME${prefix#'~'} ;;
/* | '') ;;
*) prefix=$PWD/$prefix ;;
esac
root=$2$prefix
umask 022

# Each line is a file, and its place under the prefix.
manifest() {
    cat <<END
$build/lcdc                    bin/lcdc
$build/liblcdsim.a             lib/liblcdsim.a
backends/sim/lcdsim.h          include/lcdsim.h
packaging/lcdsim.pc.in         lib/pkgconfig/lcdsim.pc
packaging/lcdcConfig.cmake     share/cmake/lcdc/lcdcConfig.cmake
packaging/lcdcConfigVersion.cmake.in share/cmake/lcdc/lcdcConfigVersion.cmake
packaging/lcdc.1.in            share/man/man1/lcdc.1
packaging/lcd.5.in             share/man/man5/lcd.5
packaging/completion.bash      share/bash-completion/completions/lcdc
editors/vim/syntax/lcd.vim     share/vim/vimfiles/syntax/lcd.vim
editors/vim/ftdetect/lcd.vim   share/vim/vimfiles/ftdetect/lcd.vim
LICENSE                        share/doc/lcdc/copyright
END
    for file in editors/vscode/*; do
        echo "$file share/lcdc/$file"
    done
    for file in README.md docs/*.* docs/*/*.* examples/*.*; do
        [ ! -f "$file" ] || echo "$file share/doc/lcdc/$file"
    done
}

put() {
    mkdir -p "${2%/*}"
    rm -f "$2"
    case $1 in
    *.in)
        # pkg-config wants a backslash before a space, and sed one before each of its own signs.
        escaped=$(printf '%s\n' "$prefix" | sed 's/ /\\ /g; s/[\\&|]/\\&/g')
        sed "s|@VERSION@|$version|g; s|@PREFIX@|$escaped|g" "$1" >"$2"
        ;;
    "$build/lcdc") install -m 755 "$1" "$2" ;;
    *) install -m 644 "$1" "$2" ;;
    esac
}

manifest | while read -r file place; do
    if [ "$action" = install ]; then put "$file" "$root/$place"; else rm -f "$root/$place"; fi
done

if [ "$action" = install ]; then
    echo "Installed lcdc $version in $root"
    exit
fi
for folder in share/lcdc share/doc/lcdc share/cmake/lcdc; do
    [ ! -d "$root/$folder" ] || find "$root/$folder" -type d -empty -delete
done
