"""The inputs and the command lines with which compare_commands.py compares two commands."""

import random

TOWN = "examples/town.csv --undirected"
TRIP = f"{TOWN} --from Harbour --to Airport"
LATE = f"{TRIP} --deadline 42 --penalty 2"
ROADS = "roads.csv --queries roads.queries.csv"

FILES = {
    "mixed.csv": "source,target,deadline,penalty\nHarbour,Airport,42,2\nHarbour,Atlantis,42,2\n",
    "renamed.csv": "a;b;km;time\nx;y;1,5;3\ny;z;2;4\nbad;row;;\n",
    "negative.csv": "from,to,cost,mean,variance\na,b,-1,1,1\n",
    "arcs.gr": "p sp 3 3\na 1 2 4\na 2 3 5\na 1 3 11\n",
}

# Their output is the same to the byte. The first two write the inputs of later lines.
GENERATE = {
    "roads.csv": "roads --size 14 --seed 3 --write-queries roads.queries.csv --query-count 12"
    " --write-coordinates roads.places.csv",
    "dag.csv": "dag --vertices 30 --arcs 110 --write-queries dag.queries.csv --query-count 4",
    "grid.csv": "grid --size 5x7 --two-way --opposed",
}

ANSWERS = [
    f"solve {LATE}",
    f"solve {LATE} --plot plot.svg --coordinates examples/town.places.csv",
    f"solve {TRIP} --deadline 45 --on-time 0.9",
    f"solve {TRIP} --on-time 0.95",
    f"solve {TRIP} --deadline 1 --on-time 0.9",
    f"solve {TRIP} --deadline -5 --penalty 2",
    f"solve {LATE} --time-limit 0",
    "solve examples/town.csv --from Airport --to Harbour --deadline 42 --penalty 2",
    f"solve {TOWN} --from Harbour --to Harbour --deadline 42 --penalty 2",
    f"solve {TOWN} --queries mixed.csv --query-columns source=1,target=2",
    f"solve {ROADS} --threads 2 --select b --plunge ii --seed 5 --kernel portable --no-dominance",
    f"solve {ROADS} --node-limit 1e9 --memory-limit 1e9 --gap 0 --progress-interval 1",
    "solve dag.csv --queries dag.queries.csv --relaxation frank-wolfe --tolerance 0.01",
    "solve dag.csv --queries dag.queries.csv --relaxation gradient --iteration-limit 9 --samples 4"
    " --step-rule root --step-scale 2 --release-rule decaying --release-probability 0.3"
    " --paper-step",
    "solve renamed.csv --columns from=a,to=b,cost=km,mean=time --cv 0.2 --skip-bad-rows"
    " --input-format table --delimiter semicolon --decimal comma --encoding latin1"
    " --from x --to z --deadline 6 --penalty 1",
    "solve arcs.gr --means arcs.gr --variances arcs.gr --from 1 --to 3 --deadline 8 --penalty 1",
]

REFUSED = [
    "",
    "frobnicate",
    f"solve {TRIP}",
    f"solve {LATE} --no-such-flag",
    f"solve {TRIP} --on-time 1.5",
    f"solve {TOWN} --from Harbour --to Atlantis --deadline 42 --penalty 2",
    "solve absent.csv --from a --to b --deadline 1 --penalty 1",
    "solve negative.csv --from a --to b --deadline 1 --penalty 1",
]


def in_each_format(lines: list[str]) -> list[str]:
    return [f"{line} --format {form}" for line in lines for form in ("text", "csv", "json")]


LINES_1_0 = [
    *in_each_format(ANSWERS),
    *REFUSED,
    f"solve {ROADS}",
    f"solve {ROADS} --coordinates roads.places.csv --coordinate-columns vertex=1 --format geojson",
    f"relax {LATE} --format json",
    "relax dag.csv --queries dag.queries.csv --relaxation frank-wolfe --format csv",
    f"relax {LATE} --relaxation frank-wolfe --format json --trace trace.csv",
    f"info {TOWN} --coordinates examples/town.places.csv --format json",
    "info arcs.gr --means arcs.gr --cv 0.1 --format json",
    "--version",
    "--help",
    "solve --help",
]


# The names need each kind of escape and quoting that a fitted table has.
PLACES = ["Depot", "=1+1", "Old Mill", '"a,b"', "Z\u00fcrich", "x\\x41", "007", "1e+05", "-x", "End"]
LINKS = [(tail, head) for at, tail in enumerate(PLACES) for head in PLACES[at + 1 : at + 4]]


def recorded_times(seed: int) -> str:
    """A jam slows all links of a day. The last link has no readings."""
    luck = random.Random(seed)
    jams = [luck.random() for _ in range(30)]
    return "from,to,period,delay\n" + "".join(
        f"{tail},{head},day{day},{20 + at % 7 * 9 + jam * (at % 5) * 12 + luck.random() * 15:.2f}\n"
        for at, (tail, head) in enumerate(LINKS[:-1])
        for day, jam in enumerate(jams)
    )


FILES |= {
    "links.csv": "from,to,cost,mean,variance\n"
    + "".join(f"{tail},{head},{9 + at * 5 % 11}.{at},50,9\n" for at, (tail, head) in enumerate(LINKS))
    + "Depot,End,inf,1,1\n",
    "august.csv": recorded_times(1),
    "september.csv": recorded_times(2),
    "pairs.csv": "source,target\n"
    + "".join(f"{source},{target}\n" for source in PLACES for target in PLACES),
    "turns.csv": "in,at,out\nHarbour,Fish Market,Old Town\n",
    "stops.csv": "source,via_1,via_2,target,on_time\nHarbour,Dunes,University,Harbour,0.9\n",
    "streets.csv": "u,v,oneway,length,maxspeed\n1,2,no,900,50\n3,2,-1,800,\n3,1,yes,700,25 mph\n",
    "streets.places.csv": "id,lon,lat\n1,10.2,56.1\n2,10.21,56.1\n3,10.21,56.11\n",
    "points.csv": "source_lat,source_lon,target_lat,target_lon\n56.101,10.2,56.109,10.211\n",
}

# The old command writes these tables, and later lines read them.
FIT = {
    "fitted.csv": "fit links.csv --observations august.csv",
    "both-ways.csv": "fit links.csv --undirected --observations august.csv"
    " --observations september.csv --observation-columns period=3,delay=4",
}

STREETS = "streets.csv --speed 30 --speed-unit km/h --length-unit m --cv 0.2"
MAP = f"{STREETS} --coordinates streets.places.csv"

ANSWERS_1_1 = [
    *(
        f"solve {table} --queries pairs.csv {goal}"
        for table in FIT
        for goal in ("--on-time 0.95", "--deadline 120 --penalty 2", "--deadline 200 --on-time 0.8")
    ),
    "solve fitted.csv --from Depot --to End --on-time 0.9 --replay september.csv",
    f"solve {ROADS} --correlation 0.3 --expansion-limit 50",
    f"solve {TRIP} --via Dunes --via University --deadline 1:30:00 --on-time 0.9",
    f"solve {TOWN} --queries stops.csv",
    f"solve {LATE} --turns turns.csv --turn-columns from=in,via=at,to=out",
    f"solve {LATE} --relaxation frank-wolfe --corridor on",
    f"solve {MAP} --from-point 56.1,10.199 --via-point 56.11,10.21 --to 2 --on-time 0.9",
    f"solve {MAP} --queries points.csv --on-time 0.9",
    "solve tests/fuzz/seeds/graphml/osmnx.graphml --cv 0.2 --from 1 --to 8 --on-time 0.9",
    "solve tests/fuzz/seeds/table/pgrouting.csv --from 1 --to 3 --on-time 0.9",
]

LINES_1_1 = [
    *LINES_1_0,
    *in_each_format(ANSWERS_1_1),
    *FIT.values(),
    *(f"info {table} --format json" for table in FIT),
    f"solve {MAP} --queries points.csv --on-time 0.9 --format geojson",
    "fit --help-all",
]

# By release: the tables that its command writes first, and the lines to compare.
RELEASES = {"1.0.0": ({}, LINES_1_0), "1.1.0": (FIT, LINES_1_1)}
