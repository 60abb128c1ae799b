"""Time the proof of some maxima over the empty 9×9, in sudoku-lp and in CP-SAT in turn."""

import json
import sys
import time
from collections.abc import Callable

from ortools.sat.python import cp_model

from compare import heading, row, timed
from peer import houses

SECONDS = 8
OBJECTIVES: dict[str, Callable[[int, int], bool]] = {
    "One diagonal": lambda r, c: r == c,
    "Both diagonals, the centre once": lambda r, c: r == c or r + c == 8,
    "The 16 cells around the centre box": lambda r, c: max(abs(r - 4), abs(c - 4)) == 2,
    "The cells whose row and column add to an even number": lambda r, c: (r + c) % 2 == 0,
}


def cp_sat(cells: list[int], optimum: int) -> str:
    start = time.perf_counter()
    model = cp_model.CpModel()
    x = [model.new_int_var(1, 9, "") for _ in range(81)]
    for house in houses(9):
        model.add_all_different(x[cell] for cell in house)
    model.maximize(sum(x[cell] for cell in cells))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = SECONDS
    if solver.solve(model) != cp_model.OPTIMAL:
        return f"not proved in {SECONDS}"
    if solver.objective_value != optimum:
        sys.exit(f"CP-SAT found {solver.objective_value}, and we found {optimum}")
    return f"{time.perf_counter() - start:.2f}"


def main() -> None:
    heading("the sum of", "maximum", "sudoku-lp, s", "CP-SAT, s")
    for name, has in OBJECTIVES.items():
        cells = [cell for cell in range(81) if has(*divmod(cell, 9))]
        text = " + ".join(f"r{cell // 9 + 1}c{cell % 9 + 1}" for cell in cells)
        command = ["sudoku-lp", "solve", "--first", "--format", "json", "--maximize", text]
        milliseconds, output = timed(command, "." * 81)
        found = json.loads(output)["objective"]
        if not found["optimal"]:
            sys.exit(f"{name}: the optimum was not proved")
        row(name, found["value"], f"{milliseconds / 1e3:.2f}", cp_sat(cells, found["value"]))


if __name__ == "__main__":
    main()
