"""The answer to one question about one puzzle."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from ._inputs import Puzzle, as_input
from ._process import output_lines
from ._record import Record

Grid: TypeAlias = list[list[int]]

# A result's JSON has its whole puzzle, so these flags have done their work.
FLAGS_OF_READING = ("box", "board", "rule", "require", "strict", "log")
COMMANDS_THAT_GIVE_A_PUZZLE = ("show", "generate", "clues")
# `repr` leaves out every key but these.
MAIN_KEYS = ("status", "unique", "count", "difficulty", "rating", "objective", "decided_by")


class Result(Record):
    """One line of a command's JSON. A key that does not apply is None.

    It draws itself in a notebook, `print` shows it as text, and any function takes it as a puzzle.
    Rows and columns are counted from 1 in a cell, such as `result.place[0].row`.
    """

    source: str
    index: int
    id: str | None
    status: str | None
    message: str | None

    # The puzzle.
    puzzle: Grid | None
    box: list[int] | None
    title: str | None
    candidates: list[Grid] | None
    regions: Grid | None
    rules: Record | None
    grids: list[Any] | None
    entries: Grid | None
    picture: Record | None

    # `solve`, `check`, `count`, `relax`, `candidates` and `clues`.
    solution: Grid | None
    solutions: list[Grid] | None
    unique: bool | None
    given: str | None
    count: int | None
    complete: bool | None
    weights: list[list[list[float]]] | None
    possible: list[Grid] | None
    objective: Record | None
    decided_by: str | None
    stats: Record | None

    # `explain`.
    conflict: list[Record] | None
    conflict_rules: list[Any] | None
    minimal: bool | None
    remove: list[Record] | None
    remove_rules: list[Any] | None
    suspects: list[Any] | None
    undecided: list[Record] | None
    add: list[Record] | None
    redundant: list[Record] | None
    redundant_rules: list[Any] | None
    optimal: bool | None

    # `steps` and `hint`.
    steps: list[Record] | None
    finished: bool | None
    difficulty: str | None
    hardest: str | None
    rating: float | None
    grid: Grid | None
    marks: list[Grid] | None
    place: list[Record] | None
    pattern: str | None
    deduced: bool | None
    mistakes: list[Record] | None
    look: Record | None

    def __init__(self, data: dict[str, Any], command: str, flags: Mapping[str, object]) -> None:
        super().__init__(data)
        self._command, self._flags = command, flags

    def __repr__(self) -> str:
        keys = [key for key in (*MAIN_KEYS, "message") if self._data.get(key) is not None]
        return f"Result({', '.join(f'{key}={getattr(self, key)!r}' for key in keys or ['puzzle'])})"

    def __str__(self) -> str:
        text = self._printed("grid") or self.message or repr(self)
        # A grid is printed without solving again, so the program does not say this.
        if self.objective and self.solution:
            proof = "proved optimal" if self.objective.optimal else f"bound {self.objective.bound}"
            text += f"\n# objective: {self.objective.value}, {proof}"
        return text

    def _repr_svg_(self) -> str | None:
        return self._printed("svg")

    def _printed(self, format: str) -> str | None:
        """Has the program print this result again, in another format."""
        has_no_grid = self.status == "none" and self._command != "explain"
        if has_no_grid or self.status in ("error", "gave-up"):
            return None
        command, flags, given = self._question()
        lines = output_lines(command, {**flags, "format": format}, as_input(given), is_quiet=True)
        return b"".join(lines).decode().rstrip()

    def _question(self) -> tuple[str, Mapping[str, object], Puzzle]:
        """The quickest command, flags and input that give this very result."""
        if self._command in COMMANDS_THAT_GIVE_A_PUZZLE:
            return "show", {}, self
        if self.solution:
            return "decode", {"puzzle": self}, _as_solvers_answer(self.solution)
        flags = {name: self._flags[name] for name in self._flags if name not in FLAGS_OF_READING}
        return self._command, flags, self


def _as_solvers_answer(solution: Grid) -> str:
    """The variables that are 1. `decode` prints such a grid without solving again."""
    return "".join(
        f"x_{row}_{column}_{value} 1\n"
        for row, values in enumerate(solution, 1)
        for column, value in enumerate(values, 1)
        if value
    )
