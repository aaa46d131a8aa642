#!/bin/sh
# sh tests/checks/abi.sh LIBRARY_FOLDER DUMP: checks the built libraries and the public headers.
set -eu
out=$1
dump=$2

fail() {
    echo "abi: $*" >&2
    exit 1
}

# A new function is no break, nor is a new enum value. Anything else that abidiff reports is.
abidiff --no-added-syms --no-architecture lib/sspd.abi "$dump" || fail "the interface has changed"

declared=$(cat include/sspd/*.h | tr '\n' ' ' | grep -o 'SSPD_API [^;(#]*(' |
    grep -o 'sspd_[a-z0-9_]*($' | tr -d '(' | sort)
exported=$(nm -D --defined-only "$out/libsspd.so" | awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' | sort)
[ -n "$declared" ] && [ "$declared" = "$exported" ] ||
    fail "declared or exported, but not both:" "$(printf '%s\n' "$declared" "$exported" | sort | uniq -u)"
readelf -d "$out/libsspd.so" | grep -q 'SONAME.*\[libsspd\.so\.1\]' || fail "wrong soname"

stray=$(nm --defined-only "$out/libsspd.a" | awk '$2 ~ /^[A-Z]$/ && $3 !~ /^sspd_/ { print $3 }')
[ -z "$stray" ] || fail "libsspd.a has symbols without the prefix:" $stray

state=$(objdump -t "$out/libsspd.a" | awk '/ O \.t?(data|bss)/ && !/\.data\.rel\.ro/ { print $NF }')
[ "$state" = the_blas ] || fail "the lock of the BLAS must be the only global state, but there is:" $state

banned=$(nm -D --undefined-only "$out/libsspd.so" |
    grep -E ' _*(abort|exit|assert_fail|v?f?printf(_chk)?|puts|perror|signal|sigaction|setlocale)@' || true)
[ -z "$banned" ] || fail "the library prints, exits or handles signals:" $banned

for header in include/sspd/*.h; do
    for compiler in "$CC -x c -std=c99" "$CXX -x c++ -std=c++11"; do
        $compiler -Iinclude -Wall -Wextra -Wpedantic -Werror -fsyntax-only "$header" ||
            fail "$header does not compile alone"
    done
    grep -q "[\`[]$(basename "$header")" docs/embedding.md || fail "docs/embedding.md lacks $header"
done

echo "abi: $(echo "$declared" | wc -l) functions, compatible with lib/sspd.abi"
