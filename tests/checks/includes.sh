#!/bin/sh
# Checks the direction of includes. Every folder may include itself and the public headers.
set -eu

# Each folder, and the others whose headers it may include. `relax/*` is relax with its subfolders.
rules='
base
options             base
graph               graph/index base
graph/index         graph base
geo                 connectivity graph base
model               graph base
connectivity        model graph/* base
hierarchy           graph/* base
paths               hierarchy graph/* base
solve               paths hierarchy model options graph base
relax               solve paths options graph base
relax/trees         solve paths model options graph base
relax/convex        relax/trees solve paths model options graph base
relax/gradient      relax/convex solve paths model options graph base
relax/frank_wolfe   relax/convex solve paths model options graph base
bnb                 relax solve paths hierarchy model options graph base
generate            graph base
observe             model graph base
io                  io/* observe model options graph base
io/input            base
io/table            io/input graph base
io/formats          io/* model graph base
io/network          io/* observe graph base
io/queries          io/* model graph base
io/records          io/* observe graph base
cli                 cli/*
cli/args            cli/*
cli/commands        cli/*
cli/output          cli/*
cli/plot            cli/*
cli/mpi             cli/*
'

# How a graph stores its weights is its own affair.
! grep -rnE '\bgraph->(edges|shared_fraction|closed)\b' src --exclude-dir=graph || {
    echo "includes: only src/graph may read those" >&2
    exit 1
}

find src examples include -name '*.[ch]' | sort | RULES=$rules xargs awk '
    function folder_of(path) { return sub(/\/[^\/]*$/, "", path) ? path : "" }
    function fail(text) { print "includes: " text | "cat >&2"; failed = 1 }
    BEGIN {
        for (line = split(ENVIRON["RULES"], lines, "\n"); line > 0; line--) {
            for (word = split(lines[line], words, " "); word > 0; word--) {
                allowed[words[1], words[word]]
                known[words[1]]
            }
        }
    }
    FNR == 1 {
        here = folder_of(FILENAME)
        if (sub(/^src\//, "", here) && !(here in known)) fail("src/" here " has no rule")
    }
    /^ *# *include/ {
        split($0, parts, /["<>]/)
        there = top = folder_of(parts[2])
        sub(/\/.*/, "", top)
        if (/</ && !(top in known) && top !~ /^\./) next
        if (/\.\.|\.c[">]/ || !((here, there) in allowed || (here, top "/*") in allowed))
            fail(FILENAME " may not include " parts[2])
    }
    END { exit failed }'
