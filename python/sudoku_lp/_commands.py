"""A function for each command. Those that take a puzzle raise `ReadError` if it is unreadable."""

from typing import Literal, Unpack, overload

from . import _flags
from ._asking import one_result, raise_if_error, results
from ._inputs import Puzzle, as_input
from ._process import output_lines
from ._result import Result


@overload
def solve(
    puzzle: Puzzle, *, all: Literal[False] = False, **flags: Unpack[_flags.Solve]
) -> Result: ...
@overload
def solve(puzzle: Puzzle, *, all: Literal[True], **flags: Unpack[_flags.Solve]) -> list[Result]: ...
@overload
def solve(puzzle: Puzzle, *, all: bool, **flags: Unpack[_flags.Solve]) -> Result | list[Result]: ...
def solve(
    puzzle: Puzzle, *, all: bool = False, **flags: Unpack[_flags.Solve]
) -> Result | list[Result]:
    """Find a `solution`, and whether it is `unique`. The `status` is solved, none or gave-up.

    `first=True` does not look for a second solution. `all=True` gives a list, with a result for
    each solution or for `limit` of them; with no solution, its one result has the status none.
    `maximize` and `minimize` take a sum such as "r1c1 + 2*r5c5", and set `objective`.
    """
    if not all:
        return one_result("solve", puzzle, flags, _flags.Solve)
    _flags.refuse_unknown(flags, _flags.Solve)
    found = list(results("solve", {**flags, "all": True}, as_input(puzzle)))
    for result in found:
        raise_if_error(result, puzzle)
    return found


def check(puzzle: Puzzle, **flags: Unpack[_flags.Check]) -> Result:
    """Decide whether the `status` is unique, multiple or none. `solutions` has up to two."""
    return one_result("check", puzzle, flags, _flags.Check)


def count(puzzle: Puzzle, **flags: Unpack[_flags.Count]) -> Result:
    """`count` the solutions up to `limit`, a million by default. `complete` says if that is all."""
    return one_result("count", puzzle, flags, _flags.Count)


def show(puzzle: Puzzle, **flags: Unpack[_flags.Show]) -> Result:
    """Read the `puzzle`, and do not solve it. `canonical=True` gives its smallest equivalent."""
    return one_result("show", puzzle, flags, _flags.Show)


def relax(puzzle: Puzzle, **flags: Unpack[_flags.Relax]) -> Result:
    """Solve the LP relaxation. The `status` is integral, fractional or none.

    `weights[row][column][value]` is the point that was found, with each index counted from 0.
    Branch with `require="x_1_2_7 = 0"`. With `maximize`, `objective.bound` is the LP's optimum.
    """
    return one_result("relax", puzzle, flags, _flags.Relax)


def explain(puzzle: Puzzle, **flags: Unpack[_flags.Explain]) -> Result:
    """Find the clues to `remove` if there is no solution, or to `add` if there are several."""
    return one_result("explain", puzzle, flags, _flags.Explain)


def steps(puzzle: Puzzle, **flags: Unpack[_flags.Steps]) -> Result:
    """List the `steps` that solve it in a player's words, with its `difficulty` and `rating`."""
    return one_result("steps", puzzle, flags, _flags.Steps)


def hint(puzzle: Puzzle, **flags: Unpack[_flags.Hint]) -> Result:
    """Find the `mistakes` in `progress`, or else the next digit to `place` and its `steps`.

    `progress` is a grid, or cells by name as in "r6c7=4 r4c4=189". `nudge=True` keeps the digit back.
    """
    return one_result("hint", puzzle, flags, _flags.Hint)


def candidates(puzzle: Puzzle, **flags: Unpack[_flags.Candidates]) -> Result:
    """Find the values that are `possible` in each cell, which it has in at least one solution."""
    return one_result("candidates", puzzle, flags, _flags.Candidates)


def clues(puzzle: Puzzle, **flags: Unpack[_flags.Clues]) -> Result:
    """Make a `puzzle` with one solution and as few clues as can be found, from a grid or a draft.

    `objective` has their number as `value`, a proved `bound`, and whether it is `optimal`.
    """
    return one_result("clues", puzzle, flags, _flags.Clues)


@overload
def generate(*, count: None = None, **flags: Unpack[_flags.Generate]) -> Result: ...
@overload
def generate(*, count: int, **flags: Unpack[_flags.Generate]) -> list[Result]: ...
def generate(
    *, count: int | None = None, **flags: Unpack[_flags.Generate]
) -> Result | list[Result]:
    """Make a new `puzzle` with exactly one solution, or with `count` a list of them.

    The same `seed` gives the same puzzles. It raises `GaveUpError` if it finds none as asked.
    """
    _flags.refuse_unknown(flags, _flags.Generate)
    made = list(results("generate", {**flags, "count": count}, None))
    return made[0] if count is None else made


def export(puzzle: Puzzle, **flags: Unpack[_flags.Export]) -> str:
    """The model as text for any solver, in the `format` lp, mps, cnf or json.

    With `output`, it writes that file and returns an empty text.
    """
    _flags.refuse_unknown(flags, _flags.Export)
    try:
        return b"".join(output_lines("export", flags, as_input(puzzle))).decode()
    except ValueError:
        # This raises a `ReadError` instead if the fault is in the puzzle.
        show(puzzle, strict=flags.get("strict", False))
        raise


def decode(answer: Puzzle, **flags: Unpack[_flags.Decode]) -> Result:
    """Check the `solution` in another solver's answer, which is its text or its `Path`.

    Give the `puzzle` that was exported, to check the solution against its clues and rules too.
    """
    return one_result("decode", answer, flags, _flags.Decode)
