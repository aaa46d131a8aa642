"""unpack_releases.py EXCEPTIONS FOLDER VERSION:COMMIT...

Writes each past release into FOLDER/VERSION, with the exceptions applied to its tests. A file that
is already right is left alone, so that make does not build it again.
"""

import io
import re
import subprocess
import sys
import tarfile
from pathlib import Path

EXCEPTION = re.compile(r"(\S+) (\S+)\n- (.+)\n\+ (.+)")
ASSERTION = re.compile(r"\b(?:ck_)?assert\w*\(")


def read_files(commit: str) -> dict[str, bytes]:
    archive = subprocess.run(["git", "archive", commit], stdout=subprocess.PIPE, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        return {entry.name: file.read() for entry in tar if (file := tar.extractfile(entry))}


def excuse(files: dict[str, bytes], path: str, old: str, new: str) -> None:
    # Other files hold what many tests share, so a change there would excuse them all.
    if path not in files or not Path(path).match("test_*.c"):
        raise ValueError("names no test_*.c of that release")
    source = files[path].decode()
    if source.count(old) != 1:
        raise ValueError(f"matches {source.count(old)} places, and must match one")
    line = next(line for line in source.splitlines() if old in line)
    if line.startswith("#") or "tcase_add" in line or len(ASSERTION.findall(old)) > 1:
        raise ValueError("reaches beyond one assertion")
    if len(ASSERTION.findall(new)) != len(ASSERTION.findall(old)):
        raise ValueError("must put one assertion in the place of another")
    files[path] = source.replace(old, new).encode()


def write_files(files: dict[str, bytes], folder: Path) -> None:
    for name, content in files.items():
        path = folder / name
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def main(exceptions: str, folder: str, *releases: str) -> None:
    commits = dict(release.split(":") for release in releases)
    trees = {version: read_files(commit) for version, commit in commits.items()}
    text = re.sub(r"(?m)^#.*\n", "", Path(exceptions).read_text(encoding="utf-8"))
    for block in re.split(r"\n\n+", text.strip()):
        try:
            parts = EXCEPTION.fullmatch(block)
            if parts is None or parts[1] not in trees:
                raise ValueError("must be a guarded release and a file, a - line and a + line")
            excuse(trees[parts[1]], parts[2], parts[3], parts[4])
        except ValueError as fault:
            sys.exit(f"release: this exception {fault}:\n{block}")
    for version, files in trees.items():
        write_files(files, Path(folder, version))


if __name__ == "__main__":
    main(*sys.argv[1:])
