"""The keyword arguments of each command. `sudoku-lp COMMAND --help` says what each one means."""

import os
from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict

from ._inputs import Puzzle, as_text

Backend: TypeAlias = Literal["auto", "cbc", "highs", "search", "sat"]
File: TypeAlias = str | os.PathLike[str]

# A list for one of these repeats the flag.
REPEATED = ("rule", "require")


class _Rules(TypedDict, total=False):
    box: str | tuple[int, int]
    board: str
    rule: str | Sequence[str]
    require: str | Sequence[str]


class _Reading(_Rules, total=False):
    strict: bool


class _Running(TypedDict, total=False):
    time_limit: float
    jobs: int


class _Solving(_Running, total=False):
    backend: Backend
    stats: bool
    log: bool


class _Modelling(TypedDict, total=False):
    formulation: Literal["auto", "cells", "templates"]


class _Objective(_Modelling, total=False):
    maximize: str
    minimize: str


class _Playing(TypedDict, total=False):
    progress: Puzzle  # A picture must be given as its Path.


class _Setting(TypedDict, total=False):
    symmetry: str
    pattern: File
    difficulty: Literal["easy", "medium", "hard", "expert"]
    answers: bool


class Solve(_Reading, _Solving, _Objective, total=False):
    no_presolve: bool
    first: bool
    limit: int


class Check(_Reading, _Solving, _Modelling, total=False):
    no_presolve: bool


class Count(_Reading, _Solving, total=False):
    no_presolve: bool
    limit: int


class Show(_Reading, _Running, total=False):
    canonical: bool
    distinct: bool
    answers: bool
    log: bool


class Relax(_Reading, _Solving, _Objective, _Playing):
    pass


class Explain(_Reading, _Solving, _Playing, total=False):
    no_presolve: bool


class Steps(_Reading, _Running, _Playing, total=False):
    limit: int
    stats: bool


class Hint(_Reading, _Solving, _Playing, total=False):
    nudge: bool


class Candidates(_Reading, _Solving):
    pass


class Clues(_Reading, _Solving, _Setting):
    pass


class Generate(_Rules, _Solving, _Setting, total=False):
    no_presolve: bool
    size: int
    clues: int
    max_clues: int
    technique: str
    variant: str
    seed: int


class Export(_Reading, _Objective, total=False):
    format: Literal["lp", "mps", "cnf", "json"]
    output: File
    presolved: bool
    time_limit: float
    stats: bool


class Decode(_Reading, total=False):
    puzzle: Puzzle


class Render(TypedDict, total=False):
    format: Literal["grid", "compact", "line", "json", "csv", "svg", "pdf", "link"]
    output: File
    color: Literal["auto", "always", "never"]
    paper: Literal["a4", "letter"]
    per_page: Literal[1, 2, 4, 6]
    title: str
    answers: bool


def refuse_unknown(flags: Mapping[str, object], known: type) -> None:
    for name in flags:
        if name not in known.__annotations__:
            choices = ", ".join(sorted(known.__annotations__))
            raise TypeError(f"unexpected keyword argument {name!r}; choose from {choices}")


def as_arguments(flags: Mapping[str, object]) -> list[str]:
    """`time_limit=2` is `--time-limit=2`, and `first=True` is `--first`."""
    arguments = []
    for name, given in flags.items():
        flag = "--" + name.replace("_", "-")
        # NumPy has its own True, numbers and lists.
        value = given.tolist() if hasattr(given, "tolist") else given
        if value is None or value is False:
            continue
        if value is True:
            arguments.append(flag)
        elif name in REPEATED and isinstance(value, list | tuple | set):
            arguments += [f"{flag}={each}" for each in value]
        elif name == "box" and isinstance(value, list | tuple):
            arguments.append(f"{flag}={'x'.join(map(str, value))}")
        else:
            arguments.append(f"{flag}={as_text(value)}")
    return arguments
