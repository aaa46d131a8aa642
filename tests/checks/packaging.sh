#!/bin/sh
# Installs the committed tree as a user and as a packager would, and builds programs against the
# result, outside the checkout, with pkg-config's flags alone and with CMake.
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

# gradient COMMAND: that command must find its library, and the library its BLAS.
gradient() {
    "$1" solve "$top/examples/town.csv" --undirected --from Harbour --to Airport --deadline 42 \
        --penalty 2 --relaxation gradient >/dev/null || fail "$1 cannot use the gradient"
}

links_blas() {
    readelf -d "$1" | grep -qE 'NEEDED.*(blas|lapack)'
}

# cmake_finds VERSION PREFIX: builds the quickstart as user/build/quickstart.
cmake_finds() {
    mkdir -p user
    cat >user/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.19)
project(user C)
find_package(sspd $1 REQUIRED)
find_package(sspd REQUIRED)
add_executable(quickstart ../quickstart.c)
target_link_libraries(quickstart PRIVATE sspd::sspd)
END
    (unset MAKEFLAGS && cmake -S user -B user/build -U sspd_DIR -DCMAKE_PREFIX_PATH="$2" \
        -DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF -DCMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH=OFF \
        -DCMAKE_MAKE_PROGRAM="$(command -v make)" -DCMAKE_C_COMPILER="$(command -v cc)" &&
        cmake --build user/build) >errors 2>&1
}

# From a clone, into a prefix.
git clone -q "$top" clone
from_clone() {
    $MAKE -s -C clone CFLAGS=-O0 "$@"
}
from_clone install dist PREFIX="$scratch/opt" LIBDIR="$scratch/opt/lib64"

# With GNU's names, a tilde that no shell has expanded, odd characters, and a symbolic link.
home="$scratch/it's a & b"
mkdir -p "$home/.local" "$home/far/away/bin"
ln -s ../far/away/bin "$home/.local/bin"
# shellcheck disable=SC2088 # the point of the test
HOME=$home from_clone install PREFIX='~/.local'
from_clone install DESTDIR="$scratch/gnu" prefix=/usr exec_prefix=/usr/x libdir=/usr/l includedir=/usr/i \
    datarootdir=/usr/d
[ -z "$(git -C clone status --porcelain)" ] || fail "install wrote into the checkout"
for file in x/bin/sspd l/libsspd.a l/pkgconfig/sspd.pc l/cmake/sspd/sspd-config.cmake i/sspd/sspd.h \
    d/man/man1/sspd.1; do
    [ -s "gnu/usr/$file" ] || fail "GNU's names did not give $file"
done
! readelf -d gnu/usr/x/bin/sspd | grep -q PATH || fail "the command has a run path under /usr"

mv clone/build/libsspd-*.tar.gz clone/examples/*.c .
rm -rf clone
eval "cc quickstart.c -o program $(PKG_CONFIG_PATH=$home/.local/lib/pkgconfig pkg-config --cflags --libs sspd)"
./program >/dev/null || fail "a program does not run from an odd prefix"
mv "$home" home
gradient home/.local/bin/sspd

export PKG_CONFIG_PATH="$scratch/opt/lib64/pkgconfig"
version=$(pkg-config --modversion sspd)
opt/bin/sspd --version | grep -qF "$version" || fail "the installed command has another version"
[ -s opt/share/man/man1/sspd.1 ] || fail "there is no man page"
! links_blas opt/lib64/libsspd.so || fail "the shared library links the BLAS"
for example in *.c; do
    build "$example"
done
build relaxation.c --static
./program | grep -q '^gradient' || fail "a static program cannot use the gradient"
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
        CFLAGS='-O0 -frecord-gcc-switches' LDFLAGS=-Wl,-z,now LINK_BLAS=both
}
package install
[ ! -e final ] || fail "install wrote outside DESTDIR"
! grep -q stage "stage$scratch/final/lib/pkgconfig/sspd.pc" || fail "sspd.pc names DESTDIR"
cp -a "stage$scratch/final" final
for file in final/lib/libsspd.so final/bin/sspd; do
    readelf -p .GCC.command.line "$file" | grep -q -e -O0 || fail "$file ignores CFLAGS"
    readelf -d "$file" | grep -q BIND_NOW || fail "$file ignores LDFLAGS"
done
links_blas final/lib/libsspd.so || fail "LINK_BLAS=both is ignored"
package uninstall
[ -z "$(find stage ! -type d)" ] || fail "uninstall left $(find stage ! -type d)"
rm -rf opt
export PKG_CONFIG_PATH="$scratch/final/lib/pkgconfig"
build quickstart.c
./program | cmp - shared.txt
mv final moved
gradient moved/bin/sspd

for wanted in 1.0 "$version EXACT" "1.0...$version"; do
    cmake_finds "$wanted" "$scratch/moved" || fail "CMake, asked for $wanted: $(cat errors)"
    user/build/quickstart | cmp - shared.txt
done
for wanted in 1.99 2.0 "0.1...<1.0"; do
    ! cmake_finds "$wanted" "$scratch/moved" || fail "CMake takes $version for $wanted"
    grep -q "version: $version" errors || fail "CMake, asked for $wanted: $(cat errors)"
done
cat >size.cmake <<END
set(CMAKE_SIZEOF_VOID_P \${size})
include($scratch/moved/lib/cmake/sspd/sspd-config-version.cmake)
if(PACKAGE_VERSION_UNSUITABLE)
    message(FATAL_ERROR unsuitable)
endif()
END
own=$(($(getconf LONG_BIT) / 8))
cmake -Dsize=$own -P size.cmake || fail "CMake rejects a project of the same pointer size"
! cmake -Dsize=$((12 - own)) -P size.cmake 2>errors || fail "CMake takes another pointer size"
echo "packaging: a clone and the tarball install, link and uninstall"
