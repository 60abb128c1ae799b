"""Run `clues` on full grids whose fewest clues are known, and count the optima that it reaches.

The file has the columns grid and fewest, with tabs between them.
"""

import csv
import json
import subprocess
import sys
from dataclasses import dataclass
from math import isqrt

from compare import heading, row

LARGEST_FOR_CBC = 6


@dataclass
class Result:
    is_reached: bool
    is_proved: bool
    by_cbc: bool
    seconds: float
    megabytes: float


def measure(grid: str, fewest: int, flags: list[str]) -> Result:
    command = ["/usr/bin/time", "-f", "%e %M", "sudoku-lp", "clues", "--format", "json"]
    done = subprocess.run([*command, *flags, grid], capture_output=True, text=True, check=True)
    found = json.loads(done.stdout)
    objective = found["objective"]
    if not objective["bound"] <= fewest <= objective["value"]:
        sys.exit(f"{grid}: the optimum is {fewest}, and we said {objective}")
    seconds, kilobytes = done.stderr.split()[-2:]
    return Result(
        is_reached=objective["value"] == fewest,
        is_proved=objective["optimal"],
        by_cbc=found["decided_by"] == "cbc",
        seconds=float(seconds),
        megabytes=int(kilobytes) / 1024,
    )


def main() -> None:
    with open(sys.argv[1]) as file:
        grids = list(csv.DictReader(file, delimiter="\t"))
    heading("size", "flags", "grids", "reached", "proved", "by CBC", "slowest, s", "most MB")
    for size in sorted({isqrt(len(each["grid"])) for each in grids}):
        of_size = [each for each in grids if len(each["grid"]) == size * size]
        for flags in [[], ["--backend", "cbc"]] if size <= LARGEST_FOR_CBC else [[]]:
            results = [measure(each["grid"], int(each["fewest"]), flags) for each in of_size]
            row(
                size,
                " ".join(flags),
                len(results),
                sum(result.is_reached for result in results),
                sum(result.is_proved for result in results),
                sum(result.by_cbc for result in results),
                max(result.seconds for result in results),
                round(max(result.megabytes for result in results)),
            )


if __name__ == "__main__":
    main()
