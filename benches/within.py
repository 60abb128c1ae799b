"""Count the puzzles that each backend, and CP-SAT on the same rows, solves within a time limit.

usage: within.py SECONDS FILE...

A .tsv file needs a column `solution`, and every answer is compared with it.
"""

import csv
import os
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from ortools.sat.python import cp_model

from compare import heading, row

GAVE_UP = "gave-up"


def sudoku_lp(text: str, *arguments: str) -> str:
    done = subprocess.run(
        ["sudoku-lp", *arguments], input=text, capture_output=True, text=True, check=False
    )
    return done.stdout


def cp_sat(puzzle: str, seconds: str) -> str:
    """Solves the exported MPS file, and has `decode` check the answer."""
    model = cp_model.CpModel()
    senses: dict[str, str] = {}
    terms: dict[str, list[cp_model.LinearExprT]] = defaultdict(list)
    variables: dict[str, cp_model.IntVar] = {}
    for line in sudoku_lp(puzzle, "export", "--format", "mps").splitlines():
        match line.split():
            case ["E" | "L" | "G" as sense, name]:
                senses[name] = sense
            case ["RHS", name, bound]:
                low = cp_model.INT32_MIN if senses[name] == "L" else int(bound)
                high = cp_model.INT32_MAX if senses[name] == "G" else int(bound)
                model.add_linear_constraint(sum(terms[name]), low, high)
            case [column, name, weight] if name in senses:
                if column not in variables:
                    variables[column] = model.new_bool_var(column)
                terms[name].append(int(weight) * variables[column])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = float(seconds)
    status = solver.solve(model)
    if status == cp_model.UNKNOWN:
        return GAVE_UP
    answer = "".join(f"{name} {solver.value(variable)}\n" for name, variable in variables.items())
    return sudoku_lp(answer, "decode", "-", "--puzzle", puzzle, "--format", "line").strip()


def solved(answers: list[str], known: list[str] | None) -> int:
    for place, answer in enumerate(answers):
        if answer in ("none", "error") or (known and answer not in (GAVE_UP, known[place])):
            sys.exit(f"puzzle {place + 1} got the wrong answer {answer}")
    return sum(answer != GAVE_UP for answer in answers)


def main() -> None:
    seconds, *files = sys.argv[1:]
    heading(f"solved in {seconds} s", "puzzles", "cbc", "highs", "search", "CP-SAT")
    for path in map(Path, files):
        text = path.read_text()
        table = csv.DictReader(text.splitlines(), delimiter="\t")
        known = [each["solution"] for each in table] if path.suffix == ".tsv" else None
        puzzles = sudoku_lp(text, "show", "--format", "json").splitlines()
        counts: list[object] = []
        for backend in ("cbc", "highs", "search"):
            flags = ["--first", "--format", "line", "--time-limit", seconds, "--backend", backend]
            answers = sudoku_lp(text, "solve", *flags).split()
            counts.append(solved(answers, known) if answers else "not built")
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            counts.append(solved(list(pool.map(partial(cp_sat, seconds=seconds), puzzles)), known))
        row(path.stem, len(puzzles), *counts)


if __name__ == "__main__":
    main()
