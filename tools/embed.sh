#!/bin/sh
# embed.sh NAME FILE...: prints C for a list of EmbeddedFile called NAME.
set -eu
list=$1
shift
echo '#include "backends/modules/embedded.h"'
n=0
for file; do
    echo "static const unsigned char file$n[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    n=$((n + 1))
done
echo "const EmbeddedFile $list[] = {"
n=0
for file; do
    echo "{\"${file##*/}\", (const char *)file$n, sizeof file$n - 1},"
    n=$((n + 1))
done
echo '{0, 0, 0}};'
