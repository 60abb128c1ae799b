"""Turns what a caller has into what the command reads."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from ._errors import ReadError
from ._record import Record


class Array(Protocol):
    """A NumPy array, or anything else that turns into lists."""

    def tolist(self) -> Any:
        """The values as nested lists."""


Puzzle: TypeAlias = (
    str | bytes | os.PathLike[str] | Sequence[Any] | Array | Mapping[str, Any] | Record
)
"""Text in any layout, a file's bytes, a `Path`, rows of numbers, a JSON object or a result."""


@dataclass(frozen=True)
class Input:
    """An argument that names the input, and the bytes for standard input if it names that."""

    argument: str = "-"
    stdin: bytes = b""


def as_input(puzzle: Puzzle) -> Input:
    if isinstance(puzzle, bytes):
        return Input(stdin=puzzle)
    if isinstance(puzzle, os.PathLike):
        return Input(argument=as_text(puzzle))
    return Input(stdin=as_text(puzzle).encode(errors="replace"))


def refuse_file_name(puzzle: object) -> None:
    if isinstance(puzzle, str) and os.path.isfile(puzzle):
        raise ReadError(f"text is read as the puzzle itself; for the file, give Path({puzzle!r})")


def as_text(value: object) -> str:
    """Text as it is, a path as its name, and anything else as one line of JSON."""
    if isinstance(value, str):
        return value
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, os.PathLike):
        name = os.fsdecode(value)
        return os.path.join(os.curdir, name) if name.startswith("-") else name
    return json.dumps(value, default=_as_json, separators=(",", ":"))


def _as_json(value: Any) -> Any:
    if isinstance(value, Record):
        return value.to_dict()
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a {type(value).__name__} is no puzzle; give text, a Path, lists or an array")
