"""Compare ratings and canonical forms with a file's own, and time both.

The file has the columns puzzle, rating and canonical, with tabs between them. The rating's table
was fitted to its first two thirds, so agreement is reported on the rest.
"""

import csv
import random
import sys
from statistics import correlation

from compare import heading, row, timed

NEAR = 0.3 + 1e-9


def ranks(values: list[float]) -> list[float]:
    """Equal values share the mean of their ranks."""
    ordered = sorted(values)
    rank = {value: ordered.index(value) + ordered.count(value) / 2 for value in set(values)}
    return [rank[value] for value in values]


def shuffled(puzzle: str, rng: random.Random) -> str:
    """A random equivalent of a 9×9."""
    rows, columns = (
        [3 * band + line for band in rng.sample(range(3), 3) for line in rng.sample(range(3), 3)]
        for _ in range(2)
    )
    down, across = rng.choice([(9, 1), (1, 9)])
    names = str.maketrans("123456789", "".join(rng.sample("123456789", 9)))
    return "".join(puzzle[down * y + across * x] for y in rows for x in columns).translate(names)


def main() -> None:
    with open(sys.argv[1]) as file:
        known = list(csv.DictReader(file, delimiter="\t"))
    heading("measure", "result")

    rng = random.Random(1)
    copies = "\n".join(shuffled(each["puzzle"], rng) for each in known)
    command = ["sudoku-lp", "show", "-j1", "--canonical", "--format", "line"]
    milliseconds, output = timed(command, copies)
    if output.split() != [each["canonical"] for each in known]:
        sys.exit("a canonical form differs")
    row("canonical form of a shuffled copy, ms", f"{milliseconds / len(known):.3f}")

    milliseconds, output = timed(["sudoku-lp", "steps", "-j1", "--format", "csv", sys.argv[1]])
    row("grade and rating, ms", f"{milliseconds / len(known):.2f}")
    fitted = 2 * len(known) // 3
    ours = [float(each["rating"]) for each in csv.DictReader(output.splitlines())][fitted:]
    theirs = [float(each["rating"]) for each in known][fitted:]
    row("rank correlation", f"{correlation(ranks(ours), ranks(theirs)):.3f}")
    near = sum(abs(one - other) <= NEAR for one, other in zip(ours, theirs, strict=True))
    row("within 0.3", f"{near / len(ours):.0%}")


if __name__ == "__main__":
    main()
