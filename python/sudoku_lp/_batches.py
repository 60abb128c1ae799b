"""Many puzzles at once: lazily, in order, and on every core."""

import json
import os
import re
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing
from itertools import groupby, islice
from typing import Any, Literal, NamedTuple, TypeAlias, Unpack, cast

from . import _flags
from ._asking import raise_if_error, results
from ._inputs import Array, Input, Puzzle, as_input, as_text, refuse_file_name
from ._process import output_lines
from ._record import Record
from ._result import Result

Puzzles: TypeAlias = str | bytes | os.PathLike[str] | Record | Iterable[Puzzle]
Results: TypeAlias = Generator[Result, None, None]

# Runs of puzzles grow from one to this many. So the first result comes at once, and later the start
# of a process costs next to nothing.
LONGEST_RUN = 2048
LINE = re.compile(r"[0-9.]{81}")
NUMBERS = r"\[[0-9]+(?:,[0-9]+){3,}\]"
FLAT = re.compile(r"\[[0-9](?:,[0-9]){80}\]")
ROWS = re.compile(rf"\[{NUMBERS}(?:,{NUMBERS}){{3,}}\]")


def solve_many(puzzles: Puzzles, **flags: Unpack[_flags.Solve]) -> Results:
    """`solve` each puzzle of an iterable, or of one text, file or folder.

    A puzzle that cannot be read gives a result with the status error.
    """
    return _many("solve", puzzles, flags, _flags.Solve)


def check_many(puzzles: Puzzles, **flags: Unpack[_flags.Check]) -> Results:
    """`check` each puzzle, as `solve_many` solves them."""
    return _many("check", puzzles, flags, _flags.Check)


def steps_many(puzzles: Puzzles, **flags: Unpack[_flags.Steps]) -> Results:
    """Find the `steps` of each puzzle, as `solve_many` solves them."""
    return _many("steps", puzzles, flags, _flags.Steps)


def show_many(puzzles: Puzzles, **flags: Unpack[_flags.Show]) -> Results:
    """Read each puzzle, as `solve_many` does.

    `distinct=True` leaves out repeats. It reads all the puzzles first, and raises for a bad one.
    """
    if flags.pop("distinct", False):
        # One process must see them all.
        return results("show", {**flags, "distinct": True}, _as_one_input(puzzles, flags))
    return _many("show", puzzles, flags, _flags.Show)


def render(puzzles: Puzzles | Array, **flags: Unpack[_flags.Render]) -> bytes:
    """Print one puzzle or several in any `format` of the command, such as a pdf with its `answers`.

    With `output`, it writes that file and returns no bytes.
    """
    _flags.refuse_unknown(flags, _flags.Render)
    return b"".join(output_lines("show", flags, _as_one_input(_listed(puzzles), {})))


def _listed(puzzles: Any) -> Puzzles:
    """The rows of one grid are one puzzle, and not a puzzle each."""
    rows = puzzles.tolist() if hasattr(puzzles, "tolist") else puzzles
    is_square = isinstance(rows, list) and all(
        isinstance(row, list) and len(row) == len(rows) and not isinstance(row[0], list)
        for row in rows
    )
    return [rows] if is_square else cast(Puzzles, rows)


def _as_one_input(puzzles: Puzzles, flags: Mapping[str, object]) -> Input:
    lines = []
    for result in _many("show", puzzles, flags, _flags.Show):
        raise_if_error(result, b"")
        lines.append(as_text(result))
    return as_input("\n".join(lines))


def _many(command: str, puzzles: Puzzles, flags: Mapping[str, object], known: type) -> Results:
    _flags.refuse_unknown(flags, known)
    refuse_file_name(puzzles)
    if isinstance(puzzles, str | bytes | os.PathLike | Record | Mapping):
        return results(command, flags, as_input(puzzles))
    return _in_order(command, iter(puzzles), flags)


def _in_order(command: str, puzzles: Iterator[Puzzle], flags: Mapping[str, object]) -> Results:
    index = 0
    for source in _inputs(puzzles):
        with closing(results(command, flags, source)) as found:
            for result in found:
                if result.source == "stdin":
                    index += 1
                    result._data["index"] = index
                yield result


def _inputs(puzzles: Iterator[Puzzle]) -> Iterator[Input]:
    """An input for each process. Puzzles that fit on a line of JSON share one."""
    length = 1
    while run := list(islice(puzzles, length)):
        length = min(4 * length, LONGEST_RUN)
        lines = [_Line(puzzle, _as_record(puzzle)) for puzzle in run]
        for kind, group in groupby(lines, _Line.kind):
            if kind == "alone":
                yield from (as_input(line.puzzle) for line in group)
            else:
                yield as_input("\n".join(line.record for line in group))


class _Line(NamedTuple):
    puzzle: Puzzle
    record: str  # Empty if the puzzle fits on no line.

    def kind(self) -> Literal["alone", "open", "full"]:
        """Only lines of one kind share a process: a full grid after a puzzle looks like its key."""
        if not self.record:
            return "alone"
        return "open" if "0" in self.record or "." in self.record else "full"


def _as_record(puzzle: Puzzle) -> str:
    """The puzzle as a line that surely gives exactly one result, or else an empty text."""
    if isinstance(puzzle, bytes | os.PathLike):
        return ""
    text = as_text(puzzle).strip()
    if isinstance(puzzle, Result) and puzzle.puzzle:
        return text
    if LINE.fullmatch(text):
        return json.dumps({"puzzle": text})
    return f'{{"puzzle":{text}}}' if ROWS.fullmatch(text) or FLAT.fullmatch(text) else ""
