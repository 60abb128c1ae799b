"""Read photos of games in progress, and count those that are read rightly.

The folder has `images/`, and `labels.tsv` with the columns file and cells. A digit there is a large
digit, printed or written, and no grid has a mistake. Each puzzle's clues must be the same after a
half turn: the labels do not say which digits are printed, so that is how their side is checked.
"""

import csv
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from compare import heading, row


def ask(command: str, source: str) -> Any:
    words = ["sudoku-lp", command, "--format", "json", source]
    return json.loads(subprocess.run(words, capture_output=True, text=True, check=False).stdout)


def flat(grid: list[list[int]] | None) -> list[int]:
    return [value for line in grid or [[0] * 81] for value in line]


def findings(path: Path, cells: str) -> list[str]:
    digits = [int(symbol) if symbol.isdigit() else 0 for symbol in cells]
    known = ask("solve", "".join(map(str, digits)))["solution"]
    solved, hint = ask("solve", str(path)), ask("hint", str(path))
    clues, entries = flat(solved["puzzle"]), flat(solved.get("entries"))
    is_all_read = [clue or entry for clue, entry in zip(clues, entries)] == digits
    is_symmetric = all(bool(one) == bool(other) for one, other in zip(clues, reversed(clues)))
    checks = {
        "photos": True,
        "right solution": solved["solution"] == known and solved["unique"],
        "every digit right, on its side": is_all_read and is_symmetric and solved["unique"],
        "player blamed": hint["status"] == "mistake",
    }
    return [name for name, holds in checks.items() if holds]


def main() -> None:
    folder = Path(sys.argv[1])
    counts: Counter[str] = Counter()
    for label in csv.DictReader((folder / "labels.tsv").read_text().splitlines(), delimiter="\t"):
        counts.update(findings(folder / "images" / label["file"], label["cells"]))
    names = ["photos", "right solution", "every digit right, on its side", "player blamed"]
    heading(*names)
    row(*(counts[name] for name in names))


if __name__ == "__main__":
    main()
