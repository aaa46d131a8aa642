#!/bin/sh
# sh tests/checks/release.sh LIBRARY_FOLDER COMMAND: builds release 1.0.0 from the history, with its
# own headers and library, and runs its programs on today's library without linking them again.
set -eu
commit=7489908
old=build/release
library=$(realpath "$1")
command=$(realpath "$2")
checks=$PWD/tests/checks

fail() {
    echo "release: $*" >&2
    exit 1
}

git cat-file -e "$commit^{commit}" 2>/dev/null ||
    fail "commit $commit, release 1.0.0, is not in this checkout's history." \
        "The check needs a full clone: in a shallow one, run git fetch --unshallow."

if ! cmp -s "$checks/release_exceptions.sed" "$old/exceptions"; then
    mkdir -p "$old"
    git archive "$commit" | tar -x -C "$old"
    find "$old/tests" -name '*.c' -exec sed -i -f "$checks/release_exceptions.sed" {} +
    cp "$checks/release_exceptions.sed" "$old/exceptions"
fi
cd "$old"

# In that release, tests/kernel/ is about the library's inside, and tests/cli/ about the command's text.
suites=$(find tests -name 'test_*.c' ! -path '*/kernel/*' ! -path '*/cli/*' | sed 's|\(.*\)\.c|build/\1|')
# shellcheck disable=SC2086 # a list of words
$MAKE -s BUILD=build CFLAGS='-O1 -w' all $suites

today() {
    LD_LIBRARY_PATH=$library "$@"
}
today ldd build/sspd | grep -qF "$library/libsspd.so.1" || fail "the old library is still in use"

# What an example prints, less its times, its counts of work and the gradient's random iterates.
stable() {
    sed -E 's/^(gradient|trees|frank-wolfe)( +[ab] +[a-z]+ +[0-9.]+) .*/\1\2/
        s/(gave|after|asked) [0-9]+/\1/; /^gradient:/,/^frank-wolfe:/{ /^frank/!d; }
        s/(value [0-9]+\.[0-9]{4}).*, /\1, /; s/^( +0\.[0-9]{2})[0-9]/\1/' "$1"
}
for example in compare live_traffic policies quickstart relaxation; do
    "build/examples/$example" >then.txt
    today "build/examples/$example" >now.txt || fail "the example $example fails"
    [ "$(stable then.txt)" = "$(stable now.txt)" ] ||
        fail "the example $example prints something else: $(diff then.txt now.txt)"
done

python3 "$checks/compare_commands.py" "$PWD/build/sspd" "$command" "$library"

# shellcheck disable=SC2016,SC2046,SC2086 # the inner shell's argument, and lists of words
printf '%s\n' $suites | today xargs -n 1 -P "$(nproc)" sh -c '$0 >$0.log 2>&1; echo "exit $?" >>$0.log'
logs=$(printf '%s.log\n' $suites)
grep -hE ':[FE]:|error' $logs || true
sh "$checks/test_totals.sh" $logs || fail "tests of 1.0.0 fail on today's library"
