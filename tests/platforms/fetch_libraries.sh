#!/bin/sh
# sh tests/platforms/fetch_libraries.sh ARCHITECTURE FOLDER: unpacks Debian's packages of the
# libraries that the suites need, with the reference BLAS, into FOLDER/include and FOLDER/lib. apt
# keeps its lists in there too, so the system's packages and architectures stay as they are.
set -eu
architecture=$1
root=$2
! cmp -s "$0" "$root/made-by" || exit 0

packages="zlib1g zlib1g-dev libexpat1 libexpat1-dev libjansson4 libjansson-dev check libsubunit0
    libsubunit-dev liblapacke liblapacke-dev liblapack3 libblas3 libblas-dev libtmglib3 libgfortran5
    libgcc-s1 libsimde-dev libc6"
[ "$architecture" = arm64 ] || packages="$packages libquadmath0"

rm -rf "$root"
mkdir -p "$root/apt/lists/partial" "$root/include" "$root/lib"
apt() {
    (cd "$root/apt" && touch status && apt-get -qq -o "APT::Architecture=$architecture" \
        -o "APT::Architectures=$architecture" -o "Dir::State=$PWD" -o "Dir::State::status=$PWD/status" \
        -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3 "$@")
}
apt update || echo "Going on with the package lists that could be had." >&2
# shellcheck disable=SC2086 # a list of words
apt download $packages

# The C library comes with the compiler, but without iconv's converters.
dpkg-deb -x "$root"/apt/libc6_*.deb "$root/apt/libc"
mv "$root"/apt/libc/usr/lib/*/gconv "$root"
rm "$root"/apt/libc6_*.deb

tree=$root/apt/tree
for package in "$root"/apt/*.deb; do
    dpkg-deb -x "$package" "$tree"
done
cp -R "$tree"/usr/include/* "$tree"/usr/include/*-linux-gnu/* "$root/include"
[ -e "$root/include/cblas.h" ] || ln -s cblas-netlib.h "$root/include/cblas.h"
find "$tree" \( -name 'lib*.so*' -o -name libcheck_pic.a \) | while read -r file; do
    if [ -L "$file" ]; then
        ln -sf "$(basename "$(readlink "$file")")" "$root/lib/${file##*/}"
    else
        mv "$file" "$root/lib"
    fi
done
for entry in zlib:z expat:expat jansson:jansson lapacke:lapacke blas:blas 'check:check_pic -lsubunit -lm'; do
    printf 'Name: %s\nDescription:\nVersion: 0\nLibs: -l%s\n' "${entry%:*}" "${entry#*:}" \
        >"$root/lib/${entry%:*}.pc"
done
rm -rf "$root/apt"
cp "$0" "$root/made-by"
