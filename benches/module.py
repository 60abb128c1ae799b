"""Time the Python module against the command that it runs."""

import resource
import statistics
import time
from itertools import cycle, islice

import sudoku_lp
from compare import generate, heading, row, timed

CALLS, BATCH = 500, 10_000


def one_call(puzzle: str) -> float:
    start = time.perf_counter()
    assert sudoku_lp.solve(puzzle).unique
    return time.perf_counter() - start


def batch(puzzles: list[str], count: int) -> tuple[float, int]:
    """The seconds for so many puzzles, and the most megabytes that Python has used so far."""
    start = time.perf_counter()
    results = sudoku_lp.solve_many(islice(cycle(puzzles), count))
    assert sum(result.unique is True for result in results) == count
    return time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def main() -> None:
    puzzles = timed(generate(1000, "--difficulty", "easy"))[1].split()
    heading("one easy puzzle", "median ms")
    row("solve", f"{1e3 * statistics.median(map(one_call, puzzles[:CALLS])):.1f}")

    batches = {count: batch(puzzles, count) for count in (BATCH, 30 * BATCH)}
    text = "\n".join(islice(cycle(puzzles), BATCH))
    own = timed(["sudoku-lp", "solve", "--format", "json"], text)[0] / 1e3
    heading("easy puzzles", "seconds", "peak MB")
    row(f"{BATCH:,}, by the command", f"{own:.2f}", "")
    for count, (seconds, megabytes) in batches.items():
        row(f"{count:,}, by solve_many", f"{seconds:.2f}", megabytes)


if __name__ == "__main__":
    main()
