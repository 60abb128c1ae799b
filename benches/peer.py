"""Solve one-line puzzles from standard input the way a user of each peer would.

usage: peer.py pulp|highs|cpsat [SECONDS] < puzzles.txt

Needs `pip install pulp highspy ortools`. Prints one solution a line ("-" where
there is none in time) and, on standard error, the mean milliseconds a puzzle,
start-up left out. Every peer runs on one thread with its default settings.
"""

import math
import sys
import time

SYMBOLS = "123456789ABCDEFGHIJKLMNOP"


def houses(n: int) -> list[list[int]]:
    b = math.isqrt(n)
    rows = [[r * n + c for c in range(n)] for r in range(n)]
    columns = [[r * n + c for r in range(n)] for c in range(n)]
    boxes = [[(k // b * b + i // b) * n + k % b * b + i % b for i in range(n)] for k in range(n)]
    return rows + columns + boxes


def textbook_milp(n: int, clues: dict[int, int], peer: str, seconds: float) -> list[int] | None:
    import pulp

    lp = pulp.LpProblem("sudoku")
    x = [[pulp.LpVariable(f"x_{c}_{v}", cat="Binary") for v in range(n)] for c in range(n * n)]
    for cell in x:
        lp += pulp.lpSum(cell) == 1
    for house in houses(n):
        for v in range(n):
            lp += pulp.lpSum(x[c][v] for c in house) == 1
    for c, v in clues.items():
        lp += x[c][v] == 1
    if peer == "pulp":
        lp.solve(pulp.PULP_CBC_CMD(msg=False, timeLimit=seconds))
    else:
        lp.solve(pulp.HiGHS(msg=False, timeLimit=seconds, threads=1))
    if lp.sol_status != pulp.LpSolutionOptimal:
        return None
    return [max(range(n), key=lambda v: cell[v].value()) for cell in x]


def all_different(n: int, clues: dict[int, int], seconds: float) -> list[int] | None:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = [model.new_int_var(clues.get(c, 0), clues.get(c, n - 1), "") for c in range(n * n)]
    for house in houses(n):
        model.add_all_different(x[c] for c in house)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = seconds
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    return [solver.value(cell) for cell in x]


def main() -> None:
    peer = sys.argv[1]
    seconds = float(sys.argv[2]) if len(sys.argv) > 2 else 60.0
    __import__("ortools.sat.python.cp_model" if peer == "cpsat" else "pulp")
    lines = [line.strip() for line in sys.stdin if line.strip() and not line.startswith("#")]
    start = time.perf_counter()
    for line in lines:
        n = math.isqrt(len(line))
        clues = {c: SYMBOLS.index(s) for c, s in enumerate(line) if s in SYMBOLS}
        if peer == "cpsat":
            values = all_different(n, clues, seconds)
        else:
            values = textbook_milp(n, clues, peer, seconds)
        print("".join(SYMBOLS[v] for v in values) if values else "-")
    print(f"{(time.perf_counter() - start) * 1e3 / len(lines):.3f}", file=sys.stderr)


if __name__ == "__main__":
    main()
