#!/bin/sh
# Installs the committed tree as a user and as a packager would, and builds programs against the
# result, outside the checkout, with pkg-config's flags alone.
set -eu
top=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset LD_LIBRARY_PATH
cd "$scratch"

fail() {
    echo "packaging: $*" >&2
    exit 1
}

# build SOURCE [--static]: compiles it as ./program.
build() {
    # shellcheck disable=SC2046 # lists of flags
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror ${2:+-static} "$1" -o program \
        $(pkg-config ${2:-} --cflags --libs sspd) 2>errors || fail "$1: $(cat errors)"
}

# block LANGUAGE FILE: the first code block of that language.
block() {
    awk -v fence="\`\`\`$1" '$0 == fence { on = 1; next } on && /^```/ { exit } on' "$2"
}

# From a clone, into a prefix.
git clone -q "$top" clone
$MAKE -s -C clone install dist PREFIX="$scratch/opt" LIBDIR="$scratch/opt/lib64"
mv clone/build/libsspd-*.tar.gz .
cp clone/examples/quickstart.c .
rm -rf clone
export PKG_CONFIG_PATH="$scratch/opt/lib64/pkgconfig"
version=$(pkg-config --modversion sspd)
opt/bin/sspd --version | grep -qF "$version" || fail "the installed command has another version"
[ -s opt/share/man/man1/sspd.1 ] || fail "there is no man page"
build quickstart.c
./program >shared.txt
build quickstart.c --static
./program | cmp - shared.txt
grep -q optimal shared.txt || fail "the quickstart found no route"

block c "$top/README.md" >readme.c
build readme.c
./program >readme.txt
block text "$top/README.md" | cmp - readme.txt || fail "the README's program prints something else"
block python "$top/docs/embedding.md" | LD_LIBRARY_PATH="$scratch/opt/lib64" python3 - >python.txt
cmp readme.txt python.txt || fail "the Python program disagrees with the README's"

# From the tarball, staged, with the packager's flags.
tar xzf "libsspd-$version.tar.gz"
package() {
    $MAKE -s -C "libsspd-$version" "$1" DESTDIR="$scratch/stage" PREFIX="$scratch/final" CC=gcc \
        CFLAGS='-O1 -frecord-gcc-switches' LDFLAGS=-Wl,-z,now
}
package install
[ ! -e final ] || fail "install wrote outside DESTDIR"
! grep -q stage "stage$scratch/final/lib/pkgconfig/sspd.pc" || fail "sspd.pc names DESTDIR"
cp -a "stage$scratch/final" final
for file in final/lib/libsspd.so final/bin/sspd; do
    readelf -p .GCC.command.line "$file" | grep -q -e -O1 || fail "$file ignores CFLAGS"
    readelf -d "$file" | grep -q BIND_NOW || fail "$file ignores LDFLAGS"
done
package uninstall
[ -z "$(find stage ! -type d)" ] || fail "uninstall left $(find stage ! -type d)"
rm -rf opt
export PKG_CONFIG_PATH="$scratch/final/lib/pkgconfig"
build quickstart.c
./program | cmp - shared.txt
mv final moved
moved/bin/sspd --version >/dev/null || fail "the command does not find its library once moved"
echo "packaging: a clone and the tarball install, link and uninstall"
