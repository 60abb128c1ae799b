"""Runs a command for its results."""

import json
import os
from collections.abc import Generator, Mapping
from contextlib import closing
from itertools import islice

from ._errors import ReadError
from ._flags import refuse_unknown
from ._inputs import Input, Puzzle, as_input, refuse_file_name
from ._process import output_lines
from ._result import Result


def results(
    command: str, flags: Mapping[str, object], source: Input | None
) -> Generator[Result, None, None]:
    with closing(output_lines(command, {**flags, "format": "json"}, source)) as lines:
        for line in lines:
            yield Result(json.loads(line), command, flags)


def one_result(command: str, puzzle: Puzzle, flags: Mapping[str, object], known: type) -> Result:
    refuse_unknown(flags, known)
    with closing(results(command, flags, as_input(puzzle))) as found:
        first, *others = islice(found, 2)
    raise_if_error(first, puzzle)
    if others:
        raise ReadError(
            f"the input holds several puzzles, and {command} takes one; "
            "give them to solve_many, or list them with show_many"
        )
    return first


def raise_if_error(result: Result, puzzle: Puzzle) -> None:
    if result.status != "error":
        return
    if result.puzzle is not None:
        raise ValueError(result.message)
    refuse_file_name(puzzle)
    source = f"{result.source}: " if isinstance(puzzle, os.PathLike) else ""
    raise ReadError(f"{source}{result.message}")
