"""The `_many` functions, and the processes that they leave."""

import itertools
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import sudoku_lp
from known import IMPOSSIBLE, INKALA, SOLVED, TWO_WAYS, WIKIPEDIA, rows


@pytest.mark.filterwarnings("error:.*seems to be a solution")
def test_each_puzzle_gets_one_result_in_its_place(puzzles):
    kinds = [
        (WIKIPEDIA, "unique"),
        (SOLVED, "unique"),
        (np.array(rows(INKALA)).ravel(), "unique"),
        (rows(IMPOSSIBLE), "none"),
        (np.array(rows(TWO_WAYS)), "multiple"),
        (sudoku_lp.show(puzzles / "killer.json"), "unique"),
        (puzzles / "6x6.txt", "unique"),
        ("1" * 81, "error"),
        ([[1, 2, 3, 4]] * 5, "error"),
        ([[99, 0, 0, 0]] * 4, "error"),
        ("no grid here", "error"),
        ("", "error"),
    ]
    given, statuses = zip(*random.Random(1).choices(kinds, k=200), strict=True)
    assert tuple(result.status for result in sudoku_lp.check_many(given)) == statuses


def test_a_file_a_text_or_an_array_can_hold_many(tmp_path):
    text = f"{WIKIPEDIA}\n{INKALA}\n"
    (tmp_path / "two.txt").write_text(text)
    for many in [text, tmp_path / "two.txt", tmp_path, np.array([rows(WIKIPEDIA), rows(INKALA)])]:
        found = [(result.index, result.puzzle) for result in sudoku_lp.solve_many(many)]
        assert found == [(1, rows(WIKIPEDIA)), (2, rows(INKALA))]
    assert next(sudoku_lp.steps_many([WIKIPEDIA])).difficulty == "easy"


def test_repeats_are_left_out_across_all_the_puzzles():
    transposed = np.array(rows(WIKIPEDIA)).T
    assert len(list(sudoku_lp.show_many([WIKIPEDIA, INKALA, transposed], distinct=True))) == 2


def test_an_endless_source_is_read_only_as_far_as_needed():
    taken = itertools.count()
    results = sudoku_lp.solve_many(WIKIPEDIA for _ in taken)
    assert [result.index for result in itertools.islice(results, 3)] == [1, 2, 3]
    results.close()
    assert next(taken) < 10


def running_in(group):
    """The command lines of a process group. A process that has ended has none."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            if os.getpgid(int(folder.name)) == group:
                found.append((folder / "cmdline").read_text())
        except OSError:
            continue
    return [line for line in found if line]


def wait_until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize("call", ["solve(SLOW, **FLAGS)", "solve_many([SLOW], **FLAGS).__next__()"])
def test_an_interrupted_call_leaves_no_process(call):
    script = f"""
import sudoku_lp
SLOW, FLAGS = "." * 625, dict(backend="cbc", no_presolve=True)
try:
    sudoku_lp.{call}
except KeyboardInterrupt:
    print("interrupted", flush=True)
    input()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], process_group=0, **pipes) as python:
        wait_until(lambda: any("__worker" in line for line in running_in(python.pid)))
        # Only Python gets the signal, so it is the module that must end the others.
        python.send_signal(signal.SIGINT)
        assert python.stdout.readline() == "interrupted\n"
        wait_until(lambda: len(running_in(python.pid)) == 1)
        python.communicate("\n")
