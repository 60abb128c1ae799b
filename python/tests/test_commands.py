"""Each function, on each kind of input."""

import json
import pickle
from pathlib import Path

import highspy
import numpy as np
import pytest

import sudoku_lp
from known import EMPTY, IMPOSSIBLE, INKALA, SOLVED, TWO_WAYS, WIKIPEDIA, rows

pytestmark = pytest.mark.filterwarnings("error")


def test_every_kind_of_input_is_read(puzzles):
    array = np.array(rows(WIKIPEDIA))
    for puzzle in [
        WIKIPEDIA,
        (puzzles / "wikipedia.txt").read_text(),
        puzzles / "wikipedia.txt",
        (puzzles / "photo.jpg").read_bytes(),
        rows(WIKIPEDIA),
        [[value or None for value in row] for row in rows(WIKIPEDIA)],
        array,
        array.astype(float),
        array.ravel(),
        list(array),
        {"puzzle": WIKIPEDIA},
        sudoku_lp.show(WIKIPEDIA),
    ]:
        result = sudoku_lp.solve(puzzle, backend="cbc")
        assert (result.status, result.solution, result.unique) == ("solved", rows(SOLVED), True)


def test_a_verdict_is_a_status_and_no_exception():
    assert sudoku_lp.solve(IMPOSSIBLE).status == "none"
    assert sudoku_lp.solve(IMPOSSIBLE).solution is None
    assert sudoku_lp.check(TWO_WAYS).status == "multiple"
    assert sudoku_lp.count(EMPTY, limit=10**12, time_limit=0.05).status == "gave-up"


def test_keywords_are_the_flags():
    best = sudoku_lp.solve(EMPTY, first=np.True_, maximize="diagonal", stats=True)
    assert (best.objective.value, best.objective.optimal) == (72, True)
    assert best.stats.model.variables == 729
    assert sudoku_lp.count("." * 16, require=["r1c1 = 1", "-r1c2 = -2"]).count == 24
    assert sudoku_lp.show("." * 36, box=(3, 2)).box == [3, 2]
    assert sudoku_lp.solve(INKALA, backend="highs").decided_by == "highs"
    assert len(sudoku_lp.solve(TWO_WAYS, all=True)) == 2


def test_a_player_is_helped():
    assert sudoku_lp.explain(IMPOSSIBLE).remove[0].to_dict() == {"row": 1, "column": 3, "value": 1}
    assert sudoku_lp.hint(WIKIPEDIA, progress=rows(IMPOSSIBLE)).mistakes[0].column == 3
    assert sudoku_lp.steps(WIKIPEDIA).steps[0].technique == "hidden single"
    assert sudoku_lp.candidates(TWO_WAYS).possible[2][0] == [2, 4]


def test_puzzles_are_made_and_printed(tmp_path):
    made = sudoku_lp.generate(count=2, seed=1)
    assert made[0] == sudoku_lp.generate(seed=1) != made[1]
    assert sudoku_lp.check(made[1]).status == "unique"
    assert sudoku_lp.clues("1234341221434321").objective.value == 4
    sudoku_lp.render(made, format="pdf", answers=True, output=tmp_path / "sheet.pdf")
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")
    assert sudoku_lp.render(np.array(rows(INKALA)), format="line").strip() == INKALA.encode()
    assert sudoku_lp.render([rows(WIKIPEDIA), INKALA], format="line").split() == [
        WIKIPEDIA.encode(),
        INKALA.encode(),
    ]


def test_another_solver_answers_the_exported_model(tmp_path):
    (tmp_path / "model.lp").write_text(sudoku_lp.export(WIKIPEDIA))
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(tmp_path / "model.lp"))
    solver.run()
    solver.writeSolution(str(tmp_path / "answer.txt"), 0)
    for answer in [tmp_path / "answer.txt", (tmp_path / "answer.txt").read_text()]:
        assert sudoku_lp.decode(answer, puzzle=WIKIPEDIA).solution == rows(SOLVED)


@pytest.mark.parametrize(
    ("puzzle", "words"),
    [
        ("no grid here", "no puzzle found"),
        ("", "empty"),
        (Path("-missing.txt"), "missing.txt: no such file"),
        ([[1, 2], [3]], "line 1"),
        (f"{WIKIPEDIA}\n{INKALA}", "several puzzles"),
        (__file__, "give Path"),
    ],
)
def test_unreadable_input_raises(puzzle, words):
    with pytest.raises(sudoku_lp.ReadError, match=words):
        sudoku_lp.solve(puzzle)


def test_other_failures_raise_their_own_kind():
    with pytest.raises(TypeError, match="maximise"):
        sudoku_lp.solve(EMPTY, maximise="diagonal")
    with pytest.raises(TypeError, match="no puzzle"):
        sudoku_lp.solve(object())
    for flags, words in [({"backend": "abacus"}, "abacus"), ({"require": "r10c1 = 1"}, "r10c1")]:
        with pytest.raises(ValueError, match=words) as raised:
            sudoku_lp.solve(EMPTY, **flags)
        assert not isinstance(raised.value, sudoku_lp.ReadError)
    with pytest.raises(sudoku_lp.ReadError):
        sudoku_lp.export("no grid here")
    with pytest.raises(ValueError, match="r10c1") as raised:
        sudoku_lp.export(EMPTY, require="r10c1 = 1")
    assert not isinstance(raised.value, sudoku_lp.ReadError)
    for function in [sudoku_lp.export, sudoku_lp.render, sudoku_lp.solve_many]:
        with pytest.raises(sudoku_lp.ReadError, match="give Path"):
            function(__file__)
    with pytest.raises(sudoku_lp.GaveUpError):
        sudoku_lp.generate(max_clues=17, time_limit=0.05, seed=1)


def test_a_warning_from_reading_is_a_warning_at_the_callers_line():
    with pytest.warns(sudoku_lp.SudokuWarning, match="(?i)killer") as caught:
        result = sudoku_lp.solve(f"Killer\n{WIKIPEDIA}")
    assert [warning.filename for warning in caught] == [__file__]
    assert result._repr_svg_()
    with pytest.raises(sudoku_lp.ReadError):
        sudoku_lp.solve(f"Killer\n{WIKIPEDIA}", strict=True)


def test_a_result_can_be_stored():
    result = sudoku_lp.solve(WIKIPEDIA)
    assert pickle.loads(pickle.dumps(result)) == result
    assert json.loads(json.dumps(result.to_dict()))["solution"] == rows(SOLVED)
    with pytest.raises(AttributeError):
        _ = result.soluton
