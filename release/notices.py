"""Prints the licences of everything that the program links, from the sources that Cargo holds."""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

NAMES = ("licen", "copying", "notice", "unlicense")
# These folders hold nothing that goes into the program.
UNUSED = {"test", "tests", "examples", "doc", "docs", "check", "app", "highspy"}
HEADING = """\
The sudoku-lp program includes the software below. Each part's source is on crates.io, under the name
and version that are given. That of CBC and its libraries is also at https://github.com/coin-or.
It also includes Rust's standard library, under the MIT licence.
"""


def cargo(*words: str) -> str:
    command = ["cargo", *words, "--locked", "--all-features"]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def linked_packages(target: str) -> list[Any]:
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", f"--target={target}")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(cargo("metadata", "--format-version=1", f"--filter-platform={target}"))
    return [
        package
        for package in metadata["packages"]
        if package["source"] and (package["name"], "v" + package["version"]) in linked
    ]


def licence_texts(package: Any) -> list[str]:
    """A crate's own, and those of the C++ or the fonts within it."""
    root = Path(package["manifest_path"]).parent
    files = [path for path in sorted(root.rglob("*")) if path.name.lower().startswith(NAMES)]
    texts = [
        path.read_text(encoding="utf-8", errors="replace").strip()
        for path in files
        if path.is_file() and not UNUSED.intersection(path.relative_to(root).parts)
    ]
    authors = ", ".join(package["authors"]) or "its authors"
    return texts or [f"Copyright {authors}. Under {package['license']}, as printed in this file."]


def main() -> None:
    users = defaultdict(list)
    for package in linked_packages(target=sys.argv[1]):
        for text in dict.fromkeys(licence_texts(package)):
            users[text].append(f"{package['name']} {package['version']}")
    rule = "=" * 80
    sections = [f"{rule}\n{', '.join(names)}\n{rule}\n{text}\n" for text, names in users.items()]
    sys.stdout.buffer.write("\n".join([HEADING, *sections]).encode())


if __name__ == "__main__":
    main()
