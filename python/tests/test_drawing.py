"""A result shows itself just as the command would have printed it."""

import re
import subprocess

import pytest

import sudoku_lp
from known import IMPOSSIBLE, INKALA, TWO_WAYS, WIKIPEDIA
from sudoku_lp._process import program


def printed(*words):
    done = subprocess.run([program(), *words], capture_output=True, encoding="utf-8", check=False)
    return done.stdout.rstrip()


def without_heading(svg):
    """The heading of a solution has no difficulty when `decode` draws it."""
    return re.sub(r">1\.[^<]*<", "><", svg, count=1)


@pytest.mark.parametrize("command", ["show", "solve", "relax", "hint", "steps", "explain", "check"])
def test_a_result_is_drawn_as_the_command_draws_it(command, puzzles):
    for path in [
        puzzles / "expert.txt",
        puzzles / "killer.json",
        puzzles / "samurai.txt",
        puzzles / "game.jpg",
    ]:
        result = getattr(sudoku_lp, command)(path)
        assert without_heading(result._repr_svg_()) == without_heading(
            printed(command, path, "--format=svg")
        )
        assert str(result) == printed(command, path, "--format=grid")


def test_a_branch_is_drawn_at_the_point_that_was_found():
    branch = sudoku_lp.relax(INKALA, require="x_1_2_1 = 1", maximize="diagonal")
    flags = ["--require=x_1_2_1 = 1", "--maximize=diagonal", "--format=svg"]
    assert branch._repr_svg_() == printed("relax", INKALA, *flags)


def test_each_solution_and_each_new_puzzle_draws_itself():
    first, second = sudoku_lp.solve(TWO_WAYS, all=True)
    assert first._repr_svg_() != second._repr_svg_()
    made = sudoku_lp.generate()
    assert sudoku_lp.show(made._repr_svg_()).puzzle == made.puzzle


def test_a_result_is_short_as_text():
    expected = "Result(status='solved', unique=True, decided_by='presolve')"
    assert repr(sudoku_lp.solve(WIKIPEDIA)) == expected


@pytest.mark.parametrize(
    "command",
    ["solve", "check", "count", "relax", "hint", "steps", "candidates", "clues", "explain"],
)
def test_a_result_with_no_solution_prints_that(command):
    result = getattr(sudoku_lp, command)(IMPOSSIBLE)
    assert re.search("(?i)no solution|none", str(result))
    assert (result._repr_svg_() is not None) == (command == "explain")


def test_an_optimum_is_printed_with_its_grid():
    best = sudoku_lp.solve("." * 16, first=True, maximize="diagonal")
    assert str(best).endswith("+\n# objective: 14, proved optimal")
