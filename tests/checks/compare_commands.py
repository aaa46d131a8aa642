"""compare_commands.py OLD_COMMAND NEW_COMMAND NEW_LIBRARY_FOLDER, from the top of the old release.

Runs the same lines with the old command, with the new one, and with the old one on the new library.
A script must find the same exit status, the same CSV columns in the same places, the same JSON keys
with values of the same types, and the same statuses and objectives.
"""

import csv
import json
import math
import os
import subprocess
import sys
from collections.abc import Iterator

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

LINES = [
    *(f"{line} --format {form}" for line in ANSWERS for form in ("text", "csv", "json")),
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

# The values that no tie between routes and no amount of work can change.
FIXED = {"source", "target", "status", "objective", "deadline", "penalty", "vertices"}


def run(command: str, line: str, library: str = "") -> tuple[int, str]:
    done = subprocess.run(
        [command, *line.split()],
        env=os.environ | {"LD_LIBRARY_PATH": library},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        check=False,
    )
    return done.returncode, done.stdout


def same(old: object, new: object) -> bool:
    try:
        return old == new or math.isclose(float(str(old)), float(str(new)), rel_tol=1e-9)
    except ValueError:
        return False


def compare_values(old: object, new: object, key: str) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            if name in new:
                yield from compare_values(value, new[name], name)
            else:
                yield f"{name} is missing"
    elif isinstance(old, list) and isinstance(new, list):
        if key in ("rows", "features") and len(old) != len(new) or old and not new:
            yield f"{key} has {len(new)} items, not {len(old)}"
        for old_item, new_item in zip(old, new):
            yield from compare_values(old_item, new_item, "item")
    elif type(old) is not type(new) or key in FIXED and not same(old, new):
        yield f"{key} is {new!r}, not {old!r}"


def compare_output(line: str, old: str, new: str) -> Iterator[str]:
    def parse(text: str) -> list[object]:
        parts = [text] if "geojson" in line else text.splitlines()
        return [json.loads(part, parse_int=float) for part in parts]

    # A relaxation alone may close a gap that it once left.
    if line.startswith("relax") and "gap_reached" in old:
        old, new = (text.replace("gap_reached", "optimal") for text in (old, new))
    if bool(old) != bool(new):
        yield "only one of them prints anything"
    elif "json" in line:
        yield from compare_values(parse(old), parse(new), "rows")
    elif old and "--format text" not in line and ("--format csv" in line or "--queries" in line):
        tables = [list(csv.DictReader(text.splitlines())) for text in (old, new)]
        columns = [text.splitlines()[0] + "," for text in (old, new)]
        if not columns[1].startswith(columns[0]):
            yield f"the columns are {columns[1]} not {columns[0]}"
        yield from compare_values(tables[0], tables[1], "rows")


def differences(old_command: str, command: str, library: str) -> Iterator[str]:
    for name, line in GENERATE.items():
        new = run(command, f"generate {line}", library)
        old = run(old_command, f"generate {line}")
        with open(name, "w", encoding="utf-8") as file:
            file.write(old[1])
        if new != old or old[0] != 0:
            yield f"generate {line}: another network"
    for line in LINES:
        (old_status, old_text), (status, text) = run(old_command, line), run(command, line, library)
        if (old_status == 2) != (line in REFUSED or "mixed.csv" in line):
            yield f"{line}: the old command ends with {old_status}, so the line tests nothing"
        if status != old_status:
            yield f"{line}: the exit status is {status}, not {old_status}"
        yield from (f"{line}: {fault}" for fault in compare_output(line, old_text, text))


def main(old_command: str, new_command: str, library: str) -> int:
    for name, content in FILES.items():
        with open(name, "w", encoding="utf-8") as file:
            file.write(content)
    faults = [
        f"release: {command} {fault}"
        for command in (new_command, old_command)
        for fault in differences(old_command, command, library)
    ]
    print("\n".join(faults) or f"release: {len(GENERATE) + len(LINES)} command lines agree")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
