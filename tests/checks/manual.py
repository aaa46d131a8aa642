"""manual.py check|write COMMAND LIBRARY_FOLDER

Makes the parts of the manual that come from the programs: the lists of flags, the output under each
command of a `console` block, and the pictures that those commands draw. `check` fails where the
files differ from them, or where a link leads nowhere.
"""

import difflib
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

COMMANDS = ("solve", "fit", "prepare", "relax", "info", "generate")
FLAG = re.compile(r"^  (--\S+(?: [^ \n]+)?)\s+(.*(?:\n {26}.*)*)", re.MULTILINE)
STEP = re.compile(r"^(\$ (?:.*\\\n)*.*\n)(?:(?!\$ |```).*\n)*", re.MULTILINE)
WORK = re.compile(r"^Work .*", re.MULTILINE)  # its figures change from run to run
END_OF_STEP = "-- end of step --\n"

Groups = dict[str, dict[str, str]]


def read_flags(command: str) -> Groups:
    """The help of each flag, by group. One that `solve` lacks names the commands that have it."""
    groups: Groups = {}
    for name in COMMANDS:
        text = subprocess.check_output([command, name, "--help-all"], text=True)
        for title, body in re.findall(r"^(\w[\w ]*):\n((?:  .*\n)+)", text, re.MULTILINE):
            for flag, words in FLAG.findall(body):
                owner = "" if name == "solve" else f"{name}: "
                groups.setdefault(title, {}).setdefault(flag, owner + " ".join(words.split()))
    return groups


def as_markdown(groups: Groups) -> Iterator[str]:
    for title, flags in groups.items():
        yield f"\n### {title}\n\n"
        yield from (f"- `{flag}`: {words}\n" for flag, words in flags.items())


def as_troff(groups: Groups) -> Iterator[str]:
    for title, flags in groups.items():
        yield f".SS {title}\n"
        for flag, words in flags.items():
            name, _, value = flag.partition(" ")
            tag = f'.BI {name} " {value}"' if value else f".B {name}"
            yield f".TP\n{tag}\n{words}\n".replace("-", "\\-")


def splice(page: Path, lines: Iterator[str]) -> str:
    head, rest = re.split(r"(?<=written by `make docs`).*\n", page.read_text("utf-8"))
    marks = ("\n", '.\\" ') if page.suffix == ".1" else (" -->\n", "\n<!-- ")
    return head + marks[0] + "".join(lines) + marks[1] + rest[rest.index("end of flags") :]


def run_steps(page: Path, folder: Path) -> str:
    """Runs the page's commands in one shell. A C block is saved under the name in its first line."""
    text = page.read_text("utf-8")
    steps = [step.removeprefix("$ ") for step in STEP.findall(text)]
    (folder / "build/tutorial").mkdir(exist_ok=True)
    for source, name in re.findall(r"```c\n(/\* (\S+) \*/\n.*?)```", text, re.DOTALL):
        (folder / "build/tutorial" / name).write_text(source, "utf-8")
    script = "exec 2>&1\n" + "".join(f"{s}[ $? = 0 ] || exit 1\necho {END_OF_STEP}" for s in steps)
    run = subprocess.run(["sh"], input=script, cwd=folder, stdout=subprocess.PIPE, text=True)
    if run.returncode != 0:
        sys.exit(f"{page}: a command fails:\n{run.stdout}")
    outputs = iter(run.stdout.split(END_OF_STEP))
    return STEP.sub(lambda step: step[1] + next(outputs), text)


def make_pages(command: str, library: str) -> Iterator[tuple[Path, str]]:
    groups = read_flags(command)
    yield Path("docs/command.md"), splice(Path("docs/command.md"), as_markdown(groups))
    yield Path("docs/sspd.1"), splice(Path("docs/sspd.1"), as_troff(groups))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "build").mkdir()
        links = {"build/sspd": command, "lib": library, "include": "include", "examples": "examples"}
        for link, target in links.items():
            (folder / link).symlink_to(Path(target).resolve())
        for page in Path("README.md"), Path("docs/tutorial.md"):
            yield page, run_steps(page, folder)
        for picture in (folder / "build/tutorial").glob("*.svg"):
            yield Path("docs") / picture.name, picture.read_text("utf-8")


def broken_links() -> Iterator[str]:
    for page in [Path("README.md"), Path("CHANGELOG.md"), *Path("docs").glob("*.md")]:
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            text = target.read_text("utf-8").lower() if target.exists() else ""
            titles = [re.sub(r"[^\w -]", "", title) for title in re.findall(r"(?m)^#+ (.*)", text)]
            if not text or (anchor and anchor not in (title.replace(" ", "-") for title in titles)):
                yield f"{page}: the link to {path}#{anchor} leads nowhere"


def main(mode: str, command: str, library: str) -> int:
    faults: list[str] = []
    for page, text in make_pages(command, library):
        old = page.read_text("utf-8") if page.exists() else ""
        sides = [WORK.sub("Work", side).splitlines() for side in (old, text)]
        if sides[0] != sides[1] and mode == "write":
            page.write_text(text, "utf-8")
        elif sides[0] != sides[1]:
            faults.append(f"{page} is out of date; `make docs` writes it anew")
            faults += [line[:200] for line in difflib.unified_diff(*sides, lineterm="")][2:20]
    faults += broken_links()
    print("\n".join(faults) or "manual: the flags, outputs, pictures and links are current")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
