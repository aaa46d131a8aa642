#!/bin/sh
# sh tests/checks/release.sh LIBRARY_FOLDER COMMAND VERSION:COMMIT...: builds each past release from
# the history, with its own headers and library, and runs its programs on today's library without
# linking them again.
# shellcheck disable=SC2086 # lists of words
set -eu
library=$(realpath "$1")
command=$(realpath "$2")
checks=$PWD/tests/checks
folder=$PWD/build/releases
shift 2

fail() {
    echo "release $version: $*" >&2
    exit 1
}

today() {
    LD_LIBRARY_PATH=$library "$@"
}

# What an example prints, less its times, its counts of work and the gradient's random iterates.
stable() {
    sed -E 's/^(gradient|trees|frank-wolfe)( +[ab] +[a-z]+ +[0-9.]+) .*/\1\2/
        s/(gave|after|asked) [0-9]+/\1/; /^gradient:/,/^frank-wolfe:/{ /^frank/!d; }
        s/(value [0-9]+\.[0-9]{4}).*, /\1, /; s/^( +0\.[0-9]{2})[0-9]/\1/' "$1"
}

compare_examples() {
    for example in build/examples/*; do
        "$example" >then.txt
        today "$example" >now.txt || fail "$example fails"
        [ "$(stable then.txt)" = "$(stable now.txt)" ] ||
            fail "$example prints something else: $(diff then.txt now.txt)"
    done
}

# tests/kernel/ is about the library's inside, and tests/cli/ about the command's text.
list_suites() {
    patterns=$(printf '%s' "${SUITES:-%}" | sed 's/%/.*/g; s/  */|/g')
    find tests -name 'test_*.c' ! -path '*/kernel/*' ! -path '*/cli/*' | sort |
        sed -En "s#^(tests/($patterns))\.c\$#build/\1#p"
}

run_suites() {
    # shellcheck disable=SC2016 # the inner shell's argument
    printf '%s\n' $suites | today xargs -n 1 -P "$(nproc)" sh -c '$0 >$0.log 2>&1; echo "exit $?" >>$0.log'
    logs=$(printf '%s.log\n' $suites)
    grep -hE ':[FE]:|error' $logs || true
    printf 'release %s: ' "$version"
    sh "$checks/test_totals.sh" $logs || fail "its tests fail on today's library"
}

for release in "$@"; do
    version=${release%:*}
    git cat-file -e "${release#*:}^{commit}" 2>/dev/null ||
        fail "commit ${release#*:} is not in this checkout's history." \
            "The check needs a full clone: in a shallow one, run git fetch --unshallow."
done
python3 "$checks/unpack_releases.py" "$checks/release_exceptions.txt" "$folder" "$@"

for release in "$@"; do
    version=${release%:*}
    cd "$folder/$version"
    suites=$(list_suites)
    $MAKE -s BUILD=build CFLAGS='-O1 -w' all $suites
    today ldd build/sspd | grep -qF "$library/libsspd.so.1" || fail "the old library is still in use"
    compare_examples
    python3 -B "$checks/compare_commands.py" "$version" "$PWD/build/sspd" "$command" "$library"
    [ -z "$suites" ] || run_suites
done
