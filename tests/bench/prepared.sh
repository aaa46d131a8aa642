#!/bin/sh
# Runs the benchmark of the hierarchy: sh prepared.sh PROGRAM COMMAND FOLDER [CASES]
# The large networks are made once, in FOLDER: from the layouts beside CASES, or else generated.
set -eu
program=$1
sspd=$2
folder=$3
cases=${4:-}
if [ -f "$cases/../big_roads.cpp" ]; then
    for name in NY FLA; do
        if [ ! -s "$folder/$name.csv" ]; then
            c++ -O2 -o "$folder/big_roads" "$cases/../big_roads.cpp"
            xzcat "$cases/../data/layouts/$name.gr.xz" |
                "$folder/big_roads" 1 240 "$folder/$name.queries.csv" >"$folder/part.csv"
            mv "$folder/part.csv" "$folder/$name.csv"
        fi
    done
    set -- "$cases/routes/manhattan.csv" "$cases/shapes/manhattan.queries.csv" \
        "$cases/routes/chicago.csv" "$cases/shapes/chicago.queries.csv" \
        "$folder/NY.csv" "$folder/NY.queries.csv" "$folder/FLA.csv" "$folder/FLA.queries.csv"
else
    set --
    for size in 100 500; do
        "$sspd" generate roads --size $size --query-count 150 \
            --write-queries "$folder/roads-$size.queries.csv" >"$folder/roads-$size.csv"
        set -- "$@" "$folder/roads-$size.csv" "$folder/roads-$size.queries.csv"
    done
fi
"$program" 0 "$@"
"$program" 0.12 "$@"
