#!/bin/sh
# sh tests/checks/symbol_versions.sh LIBRARY VERSION: a function of the baseline keeps its symbol
# version, and a new one has that of its own release. So a program that needs a new function is
# refused by an old library as it starts, and not at the call.
set -eu
current=SSPD_${2%.*}

{
    sed -n "s/.*<elf-symbol name='\([^']*\)' version='\([^']*\)'.*/was \1 \2/p" lib/sspd.abi
    nm -D --defined-only "$1" | sed -n 's/.* T \(.*\)@@/is \1 /p'
} | awk -v current="$current" '
    $1 == "was" { was[$2] = $3 }
    $1 == "is" { is[$2] = $3 }
    $1 == "is" && !($2 in was) && ($3 != current || $3 == "SSPD_1.0") { new = new "        " $2 ";\n" }
    END {
        for (name in was) {
            if (is[name] != was[name]) { print "abi: " name " must keep the version " was[name]; lost = 1 }
        }
        if (new != "") {
            if (current == "SSPD_1.0") { print "abi: new functions need a new SSPD_VERSION"; current = "SSPD_1.1" }
            printf "abi: lib/sspd.map must list these:\n%s {\n    global:\n%s};\n", current, new
        }
        exit lost || new != ""
    }' >&2
