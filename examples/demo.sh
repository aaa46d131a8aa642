#!/bin/sh
# The best route through a small town, as the deadline tightens, and then the latest departure.
# Usage: sh examples/demo.sh SSPD [PICTURE.svg]
set -eu

sspd=${1:-sspd}
here=$(dirname "$0")
picture=${2:-$(dirname "$sspd")/demo.svg}

drive() {
    "$sspd" solve "$here/town.csv" --undirected --from Harbour --to Airport --penalty 2 "$@"
}

echo "From the Harbour to the Airport. Fuel and tolls are the cost, delays are in"
echo "minutes, and each minute past the deadline costs 2."
echo
echo "deadline   cost  on time  best route, by way of"
for deadline in 70 55 42 32; do
    row=$(drive --deadline "$deadline" --format csv)
    echo "$row" | LC_ALL=C awk -F, -v deadline="$deadline" 'NR == 2 {
        gsub(/^Harbour\||\|Airport$/, "", $11)
        gsub(/\|/, ", ", $11)
        printf "%8d  %5.2f  %5.1f %%  %s\n", deadline, $6, 100 * $9, $11
    }'
done
echo
drive --deadline 42 --coordinates "$here/town.places.csv" --plot "$picture"
echo
echo "The picture in $picture shows why this route wins."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
sh "$here/town_records.sh" | "$sspd" fit "$here/town.csv" --undirected --observations - \
    --write-profile "$scratch/week.csv" >"$scratch/roads.csv" 2>"$scratch/summary" || {
    cat "$scratch/summary" >&2
    exit 1
}
echo
echo "A month of made-up records gives the delays by the time of the week."
for time in "Tue 06:00" "Tue 09:00" "Sun 09:00"; do
    "$sspd" solve "$scratch/roads.csv" --profile "$scratch/week.csv" --from Harbour --to Airport \
        --arrive-by "$time" --on-time 0.95 | sed -n 1p
done
