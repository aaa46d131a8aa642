#!/bin/sh
# Sums gcov's line counts for the given objects, lists the files that fall short, and fails below
# 95 %. The AVX-512 kernels count as missed on a processor that lacks them.
set -eu
LC_ALL=C gcov --no-output "$@" 2>/dev/null | awk -F"[':% ]+" '
    /^File/ { file = $2 }
    /^Lines executed/ && file ~ /^src\// {
        lines += $5
        run += $3 * $5 / 100
        if ($3 < 95) printf "%6.1f %% of %4d lines  %s\n", $3, $5, file
    }
    /^Lines executed/ { file = "" }
    END {
        printf "%6.1f %% of %4d lines  the library\n", 100 * run / lines, lines
        exit !(run >= 0.95 * lines)
    }'
