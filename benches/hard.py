"""Time `check` on hard variants, against each single backend and against a rival's recorded times.

The file is a table with the columns `name`, `verdict`, `iss_seconds`, `our_seconds` and `puzzle`.
Its times are those of Interactive Sudoku Solver (ISS) and of some build of this program, taken in
turn. Give that build as `--baseline`, and ISS's times are scaled to this machine as it is now.
"""

import argparse
import csv
import json
import math
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from compare import heading, row

LIMIT = 10.0
BACKENDS = ["search", "sat", "cbc"]
# Added to both sides of a ratio, so that the time to start a process does not decide it.
START_UP = 0.01
# The default keeps up with a backend if it takes at most so many times as long, plus the slack.
FAIR_FACTOR = 3
FAIR_SLACK = 0.1


@dataclass
class Timing:
    seconds: float
    decided_by: str | None


@dataclass
class Result:
    name: str
    iss_seconds: float
    default: Timing
    # The backends that the default did not keep up with.
    far_ahead: list[str]
    # How much slower the baseline is now than when the table was made, if both runs ended.
    drift: float | None


def check(program: str, case: dict[str, str], limit: float, *flags: str) -> Timing:
    command = [program, "check", "--format", "json", "--time-limit", f"{limit:.3f}", *flags]
    start = time.perf_counter()
    done = subprocess.run(
        command, input=case["puzzle"], capture_output=True, text=True, check=False
    )
    seconds = time.perf_counter() - start
    answer = json.loads(done.stdout)
    if answer["status"] == "gave-up":
        return Timing(seconds, None)
    if answer["status"] != case["verdict"]:
        sys.exit(f"{case['name']} got the wrong verdict {answer['status']} with {command}")
    return Timing(seconds, answer["decided_by"])


def backends_far_ahead(case: dict[str, str], default: Timing) -> list[str]:
    """Each backend gets only the time within which it would leave the default too far behind."""
    limit = (default.seconds - FAIR_SLACK) / FAIR_FACTOR
    if limit < START_UP:
        return []
    timings = {name: check("sudoku-lp", case, limit, "--backend", name) for name in BACKENDS}
    return [name for name, each in timings.items() if each.decided_by and each.seconds < limit]


def drift(baseline: str | None, case: dict[str, str]) -> float | None:
    recorded = float(case["our_seconds"])
    if baseline is None or recorded >= LIMIT:
        return None
    now = check(baseline, case, LIMIT)
    return now.seconds / recorded if now.decided_by else None


def measure(case: dict[str, str], baseline: str | None) -> Result:
    default = check("sudoku-lp", case, LIMIT)
    far_ahead = backends_far_ahead(case, default)
    return Result(
        case["name"], float(case["iss_seconds"]), default, far_ahead, drift(baseline, case)
    )


def geometric_mean(ratios: list[float]) -> float:
    return math.exp(sum(map(math.log, ratios)) / len(ratios)) if ratios else 1.0


def summarise(results: list[Result]) -> None:
    scale = geometric_mean([each.drift for each in results if each.drift])
    speed = geometric_mean(
        [
            (scale * each.iss_seconds + START_UP) / (each.default.seconds + START_UP)
            for each in results
        ]
    )
    deciders = Counter(each.default.decided_by or "nothing" for each in results)
    print(f"\nDecided by: {', '.join(f'{name} {count}' for name, count in deciders.most_common())}")
    print(f"Slowest: {max(each.default.seconds for each in results):.1f} s")
    print(f"Keeps up with every backend: {sum(not each.far_ahead for each in results)}")
    print(f"Times as fast as ISS: {speed:.2f}, with its times scaled by {scale:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--baseline", help="the build that `our_seconds` was measured on")
    arguments = parser.parse_args()
    lines = arguments.file.read_text().splitlines()
    cases = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    heading(f"{arguments.file.stem}: {len(cases)}", "ISS, s", "seconds", "by", "far behind")
    results = []
    for case in cases:
        result = measure(case, arguments.baseline)
        seconds, decided_by = f"{result.default.seconds:.3f}", result.default.decided_by
        row(result.name, result.iss_seconds, seconds, decided_by, " ".join(result.far_ahead))
        results.append(result)
    summarise(results)


if __name__ == "__main__":
    main()
