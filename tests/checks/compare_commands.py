"""compare_commands.py VERSION OLD_COMMAND NEW_COMMAND NEW_LIBRARY_FOLDER, in the old release.

Runs the same lines with the old command, with the new one, and with the old one on the new library.
A script must find the same exit status, the same CSV columns in the same places, the same JSON keys
with values of the same types, and the same statuses, routes and figures.
"""

import csv
import json
import math
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from command_lines import FILES, GENERATE, REFUSED, RELEASES

# The values that no amount of work can change. The inputs have no ties between best routes.
FIXED = set(
    """source target status objective deadline penalty vertices arcs cost mean stddev on_time
    expected_excess stops leg_ends arrival_means arrival_stddevs source_distance target_distance
    replayed replayed_on_time replayed_excess from to variance shared_variance observations""".split()
)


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
    """CSV joins a list with `|`."""
    try:
        return all(
            one == other or math.isclose(float(one), float(other), rel_tol=1e-9)
            for one, other in zip(str(old).split("|"), str(new).split("|"), strict=True)
        )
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
        if key in {"rows", "features", *FIXED} and len(old) != len(new) or old and not new:
            yield f"{key} has {len(new)} items, not {len(old)}"
        for old_item, new_item in zip(old, new):
            yield from compare_values(old_item, new_item, key)
    elif type(old) is not type(new) or key in FIXED and not same(old, new):
        yield f"{key} is {new!r}, not {old!r}"


def prints_csv(line: str) -> bool:
    marks = ("--format csv", "--queries", "--observations")
    return "--format text" not in line and any(mark in line for mark in marks)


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
    elif old and prints_csv(line):
        tables = [list(csv.DictReader(text.splitlines())) for text in (old, new)]
        columns = [text.splitlines()[0] + "," for text in (old, new)]
        if not columns[1].startswith(columns[0]):
            yield f"the columns are {columns[1]} not {columns[0]}"
        yield from compare_values(tables[0], tables[1], "rows")


def differences(version: str, old_command: str, command: str, library: str) -> Iterator[str]:
    tables, lines = RELEASES[version]
    for name, line in GENERATE.items():
        new = run(command, f"generate {line}", library)
        old = run(old_command, f"generate {line}")
        Path(name).write_text(old[1], encoding="utf-8")
        if new != old or old[0] != 0:
            yield f"generate {line}: another network"
    for name, line in tables.items():
        Path(name).write_text(run(old_command, line)[1], encoding="utf-8")
    for line in lines:
        (old_status, old_text), (status, text) = run(old_command, line), run(command, line, library)
        if (old_status == 2) != (line in REFUSED or "mixed.csv" in line):
            yield f"{line}: the old command ends with {old_status}, so the line tests nothing"
        if status != old_status:
            yield f"{line}: the exit status is {status}, not {old_status}"
        yield from (f"{line}: {fault}" for fault in compare_output(line, old_text, text))


def main(version: str, old_command: str, new_command: str, library: str) -> int:
    for name, content in FILES.items():
        Path(name).write_text(content, encoding="utf-8")
    faults = [
        f"release {version}: {command} {fault}"
        for command in (new_command, old_command)
        for fault in differences(version, old_command, command, library)
    ]
    count = len(GENERATE) + len(RELEASES[version][1])
    print("\n".join(faults[:40]) or f"release {version}: {count} command lines agree")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
