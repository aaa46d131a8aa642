#!/bin/sh
# Holds the MPI program to the command's answers, on one and on two local ranks.
# Usage: make all mpi && sh tests/mpi.sh [BUILD]
set -eu

build=${1:-build}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
passed=0

fail() {
    echo "tests/mpi.sh: $*" >&2
    cat "$work/errors" >&2
    exit 1
}

program=$build/examples/mpi_batch
mpirun="timeout 120 mpirun --oversubscribe --mca btl self,vader"
[ "$(id -u)" != 0 ] || mpirun="$mpirun --allow-run-as-root"

# launch STATUS RANKS ARGUMENT...
launch() {
    expected=$1
    ranks=$2
    shift 2
    status=0
    $mpirun -n "$ranks" "$program" "$@" </dev/null >"$work/output" 2>"$work/errors" || status=$?
    [ "$status" = "$expected" ] || fail "exit status $status, not $expected: $*"
    passed=$((passed + 1))
}

# matches FILE: all but the column of seconds is as the command wrote it.
matches() {
    cut -d, -f1-13,15- "$1" | cmp - "$work/expected" || fail "$1 differs from the command's answers"
}

# expect STATUS ARGUMENT...
expect() {
    expected=$1
    shift
    status=0
    "$build/sspd" solve "$work/town.csv" "$@" >"$work/output" 2>"$work/errors" || status=$?
    [ "$status" = "$expected" ] || fail "the command's exit status is $status, not $expected"
    cut -d, -f1-13,15- "$work/output" >"$work/expected"
}

says() {
    [ "$(grep -c "^mpi_batch: .*$1" "$work/errors")" = 1 ] || fail "'$1' should be said once"
}

"$build/sspd" generate roads --size 40 --write-queries "$work/queries.csv" --query-count 3000 \
    >"$work/town.csv"

expect 0 --queries "$work/queries.csv"
launch 0 1 "$work/town.csv" "$work/queries.csv"
matches "$work/output"
launch 0 2 "$work/town.csv" "$work/queries.csv" "$work/answers.csv"
matches "$work/answers.csv"

# All three objectives, with bad rows first, last and among them.
awk -F, 'NR == 1 { print $0 ",on_time"; next }
    NR % 500 == 2 || NR == 3001 { print "nowhere," $2 ",1,1,"; next }
    NR % 3 == 0 { print $1 "," $2 ",,,0.9"; next }
    NR % 3 == 1 { print $1 "," $2 "," $3 ",,0.6"; next }
    { print $0 "," }' "$work/queries.csv" >"$work/mixed.csv"
expect 2 --queries "$work/mixed.csv" --plunge random --seed 7
launch 2 2 "$work/town.csv" "$work/mixed.csv" --plunge=random --seed=7 --threads=2
matches "$work/output"

launch 2 2 "$work/missing.csv" "$work/queries.csv"
says missing.csv
launch 2 2 "$work/town.csv" "$work/town.csv"
says penalty
launch 2 2 "$work/town.csv" "$work/queries.csv" --gap=-1
says gap
launch 2 2 "$work/town.csv" "$work/queries.csv" "$work/town.csv"
says "File exists"

launch 2 2 "$work/town.csv" "$work/queries.csv" --plot=why.svg
says "goes with .sspd solve"

# Stops, points, banned turns and correlation. Some rows are bad, and some have no route.
"$build/sspd" generate roads --size 40 --write-coordinates "$work/xy.csv" >/dev/null
awk -F, 'NR == 1 { print "vertex,lon,lat"; next } { print $1 "," $2 / 1e5 "," $3 / 1e5 }' \
    "$work/xy.csv" >"$work/places.csv"
awk -F, 'NR == 1 { print "from,via,to"; next }
    $1 in into && NR % 4 == 0 { print into[$1] "," $1 "," $2 } { into[$2] = $1 }' \
    "$work/town.csv" >"$work/turns.csv"
awk -F, 'NR == 1 { print "source_lat,source_lon,via_1,via_2,target"; next }
    NR <= 300 { print $1 / 5e4 "," NR / 1e4 "," (NR % 3 ? NR : "") "," (NR % 70 ? $1 : "x") "," $2 }' \
    "$work/queries.csv" >"$work/journeys.csv"
set -- --turns "$work/turns.csv" --coordinates="$work/places.csv" --correlation=0.2 --on-time=0.9
expect 2 --queries "$work/journeys.csv" "$@"
launch 2 2 "$work/town.csv" "$work/journeys.csv" "$@"
matches "$work/output"

# Departures from the whole week with a profile and skewness, and then the likeliest routes.
awk -F, 'NR == 1 { print "arc,days,start,end,mean,variance"; next }
    NR % 3 { print NR - 2 ",Mon-Fri,07:00,19:00," 2 * $4 "," 4 * $5 }' "$work/town.csv" >"$work/week.csv"
awk -F, 'NR == 1 { print "source,target,arrive_by"; next }
    NR <= 300 { print $1 "," $2 "," (NR % 2 ? "Tue " : "Sun ") NR % 24 ":15" }' \
    "$work/queries.csv" >"$work/timed.csv"
set -- --profile="$work/week.csv" --skewness=1 --on-time=0.9 --time-unit=s
expect 0 --queries "$work/timed.csv" "$@"
launch 0 2 "$work/town.csv" "$work/timed.csv" "$@" --prepare
matches "$work/output"
cut -d, -f1,2 "$work/timed.csv" >"$work/pairs.csv"
expect 0 --queries "$work/pairs.csv" --deadline=2000 --likeliest
launch 0 2 "$work/town.csv" "$work/pairs.csv" --deadline=2000 --likeliest
matches "$work/output"

# differs NETWORK FLAG...: rank 1 is given these, and rank 0 the file `same` and no flags.
differs() {
    network=$1
    shift
    launch 2 1 "$work/same" "$work/one.csv" --cv=0.1 : \
        -n 1 "$program" "$work/$network" "$work/one.csv" --cv=0.1 "$@"
    says "rank 1 has loaded a different network"
    [ ! -s "$work/output" ] || fail "there are answers from different networks"
}

printf 'source,target,on_time\n1,3,0.9\n' >"$work/one.csv"
printf 'from,via,to\n1,2,3\n' >"$work/ban.csv"
printf '<FIRST THRU NODE> 1\n<END OF METADATA>\n1 2 9 3 4 ;\n2 3 9 5 6 ;\n' >"$work/same"
for change in 's/NODE> 1/NODE> 3/' 's/9 5 6/9 inf 6/' 's/9 5 6/9 5 7/' 's/^2 3/2 4/'; do
    sed "$change" "$work/same" >"$work/other"
    differs other
done
differs same --cv=0.2
differs same --correlation=0.5
differs same --skewness=1
printf 'arc,start,end,mean\n0,08:00,09:00,5\n' >"$work/slot.csv"
differs same --profile="$work/slot.csv"
differs same --turns="$work/ban.csv"

# SIGTERM to one rank, or through mpirun to both. Rank 1 has the first 32 queries, of which the
# fourth would never end, and rank 0 answers later ones meanwhile.
"$build/sspd" generate grid --opposed --size 80 >"$work/grid.csv"
awk 'BEGIN { print "source,target"; for (n = 1; n <= 5000; n++) print n % 70 "," (n == 4 ? 6399 : 70) }' \
    >"$work/endless.csv"
for victim in 0 1 mpirun; do
    rm -f "$work/answers.csv"
    $mpirun -n 2 sh -c 'echo $$ >"$0/pid.$OMPI_COMM_WORLD_RANK"; echo $PPID >"$0/pid.mpirun"; exec "$@"' \
        "$work" "$program" "$work/grid.csv" "$work/endless.csv" "$work/answers.csv" --deadline=700 \
        --penalty=50 --dominance=off --corridor=off --relaxation=frank-wolfe \
        </dev/null 2>"$work/errors" &
    while [ ! -e "$work/answers.csv" ] && kill -0 $! 2>/dev/null; do
        sleep 0.1
    done
    sleep 1
    kill -TERM "$(cat "$work/pid.$victim")"
    status=0
    wait $! || status=$?
    [ $status = 1 ] || fail "the exit status is $status after SIGTERM to $victim"
    [ -z "$(tail -c 1 "$work/answers.csv")" ] && awk -F, 'NR == 1 { next }
        NF != 15 || $3 != "optimal" && $3 != "interrupted" || $1 != (NR - 1) % 70 { exit 1 }
        (NR <= 4 || NR == 34) && $3 != "optimal" || NR == 5 && ($3 != "interrupted" || $4 == "") { exit 1 }
        END { if (NR < 34) exit 1 }' "$work/answers.csv" || fail "SIGTERM to $victim lost answers"
    [ $victim = mpirun ] || says "interrupted: the first $(($(wc -l <"$work/answers.csv") - 1)) "
    passed=$((passed + 1))
done

echo "mpi: $passed passed, 0 failed"
