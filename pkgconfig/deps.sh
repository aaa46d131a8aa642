#!/bin/sh
# Installs the Debian or Ubuntu packages that the given make goals need and that are missing.
# Without apt, it lists them.
set -eu

needed="gcc libc6-dev pkg-config liblapacke-dev libopenblas-dev zlib1g-dev libexpat1-dev libjansson-dev"
testing="check libsimde-dev locales"
mpi="libopenmpi-dev openmpi-bin"
boost="g++ libboost-graph-dev"
for goal in "$@"; do
    case $goal in
    test | cases | sanitize | races | coverage) needed="$needed $testing" ;;
    bench*) needed="$needed $testing $boost" ;;
    mpi) needed="$needed $mpi" ;;
    lint | format) needed="$needed $testing $mpi $boost clang-format clang-tidy" ;;
    strict) needed="$needed $mpi clang" ;;
    fuzz*) needed="$needed clang libclang-rt-dev" ;;
    abi*) needed="$needed g++ abigail-tools" ;;
    packaging) needed="$needed git gfortran python3" ;;
    esac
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
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
