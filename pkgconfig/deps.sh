#!/bin/sh
# Installs the Debian or Ubuntu packages that the given make goals need and that are missing.
# Without apt, it lists them.
set -eu

needed="gcc libc6-dev pkg-config liblapacke-dev libopenblas-dev zlib1g-dev libexpat1-dev libjansson-dev"
testing="check libsimde-dev locales"
mpi="libopenmpi-dev openmpi-bin"
boost="g++ libboost-graph-dev"
i386="qemu-user gcc-i686-linux-gnu libc6-dev-i386-cross"
aarch64="qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross"
for goal in "$@"; do
    case $goal in
    test | check | cases | sanitize | races | coverage) needed="$needed $testing" ;;
    bench*) needed="$needed $testing $boost xz-utils" ;;
    manual | docs) needed="$needed python3" ;;
    release) needed="$needed $testing git python3" ;;
    mpi) needed="$needed $mpi" ;;
    lint | format) needed="$needed $testing $mpi $boost clang-format clang-tidy" ;;
    strict) needed="$needed $mpi clang" ;;
    fuzz*) needed="$needed clang libclang-rt-dev" ;;
    abi*) needed="$needed g++ abigail-tools" ;;
    packaging) needed="$needed git gfortran python3 cmake" ;;
    esac
    case $goal in platform*) needed="$needed $testing" ;; esac
    case $goal in platforms | platform-clang*) needed="$needed clang" ;; esac
    case $goal in platforms | platform-musl) needed="$needed musl-tools" ;; esac
    case $goal in platforms | platform-i386) needed="$needed $i386" ;; esac
    case $goal in platforms | platform-aarch64) needed="$needed $aarch64" ;; esac
done
needed=$(echo "$needed" | tr ' ' '\n' | sort -u | xargs)

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt. Install its equivalents of these Debian packages: $needed" >&2
    exit 0
fi

missing=
for package in $needed; do
    dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null |
        grep -qx installed || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" != 0 ]; then
    as_root=sudo
    command -v sudo >/dev/null || {
        echo "There is no sudo. As root, run: apt-get install$missing" >&2
        exit 1
    }
fi
echo "Installing$missing"
$as_root apt-get update -qq || echo "Going on with the package lists as they are." >&2
# shellcheck disable=SC2086 # a list of words
said=$($as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    $missing 2>&1) || {
    printf '%s\n' "$said" >&2
    exit 1
}
