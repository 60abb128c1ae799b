"""Solve, explain and generate Sudoku as mixed-integer linear programs.

Each function runs the `sudoku-lp` command of the same name. Its keyword arguments are the
command's flags, and the attributes of its result are the keys of the command's JSON.

>>> result = solve("..1..1....3..2..", backend="cbc")
>>> result.status, result.unique, result.solution[0]
('solved', True, [2, 3, 1, 4])
"""

from ._batches import check_many, render, show_many, solve_many, steps_many
from ._commands import (
    candidates,
    check,
    clues,
    count,
    decode,
    explain,
    export,
    generate,
    hint,
    relax,
    show,
    solve,
    steps,
)
from ._errors import GaveUpError, ReadError, SudokuWarning
from ._inputs import Puzzle
from ._record import Record
from ._result import Result

__all__ = [
    "GaveUpError",
    "Puzzle",
    "ReadError",
    "Record",
    "Result",
    "SudokuWarning",
    "candidates",
    "check",
    "check_many",
    "clues",
    "count",
    "decode",
    "explain",
    "export",
    "generate",
    "hint",
    "relax",
    "render",
    "show",
    "show_many",
    "solve",
    "solve_many",
    "steps",
    "steps_many",
]
