#!/bin/sh
# sh tests/platforms/run.sh PLATFORM: builds and runs the suites in build/PLATFORM, on x86-64 Debian.
set -eu
platform=$1
build=build/$platform
root=$PWD/$build/root
emulator=

# foreign DEBIAN_ARCHITECTURE: has the build use that architecture's libraries.
foreign() {
    sh tests/platforms/fetch_libraries.sh "$1" "$root"
    export PKG_CONFIG_LIBDIR="$root/lib" CPPFLAGS="-isystem $root/include"
    export LDFLAGS="-L$root/lib -Wl,-rpath-link,$root/lib"
}

# emulated DEBIAN_ARCHITECTURE TRIPLET QEMU_NAME. An emulator has threads and mappings of its own,
# so tests of a process's threads and limits cannot run under it. And once a signal handler returns,
# qemu-i386 7.2 leaves the thread with another's thread-local storage.
emulated() {
    foreign "$1"
    export CC="$2-gcc" AR="$2-ar" SKIP="host/% cli/test_stream" CK_TIMEOUT_MULTIPLIER=10
    emulator="qemu-$3 -L /usr/$2 -E LD_LIBRARY_PATH=$root/lib:/usr/$2/lib -E GCONV_PATH=$root/gconv"
}

export CFLAGS=-O2
case $platform in
gcc-fast-math)
    export CC='gcc -ffast-math' CPPFLAGS=-D_GNU_SOURCE CFLAGS='-Ofast -ffinite-math-only -mfpmath=387'
    export LDFLAGS='-Ofast -funsafe-math-optimizations -mpc32'
    ;;
clang-fast-math)
    export CC='clang -Ofast' CPPFLAGS=-D_GNU_SOURCE CFLAGS='-O2 -ffast-math -fno-honor-nans'
    export LDFLAGS=-ffast-math
    ;;
musl)
    foreign amd64
    musl-gcc -shared -fPIC -fno-builtin tests/platforms/glibc_on_musl.c -o "$root/lib/libglibc_on_musl.so"
    ln -sf libglibc_on_musl.so "$root/lib/ld-linux-x86-64.so.2"
    export CC=musl-gcc SKIP='host/%'
    # libsspd must read the processor's features from libgcc, and not from the stand-in below.
    LDFLAGS="$LDFLAGS -Wl,-u,__cpu_model -lgcc"
    LDFLAGS="$LDFLAGS -Wl,-rpath,$root/lib,--allow-shlib-undefined,--no-as-needed -lglibc_on_musl"
    ;;
i386) emulated i386 i686-linux-gnu i386 ;;
aarch64) emulated arm64 aarch64-linux-gnu aarch64 ;;
esac

$MAKE BUILD="$build" test-programs

# The tests start the command and the examples by name, so a script takes each program's place.
if [ -n "$emulator" ]; then
    find "$build/sspd" "$build/examples" "$build/tests" -type f -perm -u+x ! -name '*.elf' |
        while read -r program; do
            [ "$(head -c 2 "$program")" != '#!' ] || continue
            mv "$program" "$program.elf"
            printf '#!/bin/sh\nexec %s "%s.elf" "$@"\n' "$emulator" "$PWD/$program" >"$program"
            chmod +x "$program"
        done
fi
$MAKE BUILD="$build" test
