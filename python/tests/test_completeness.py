"""The module has whatever the command has, and the wheel whatever it must carry."""

import inspect
import re
import subprocess
from importlib import metadata

import pytest

import sudoku_lp
from known import IMPOSSIBLE, TWO_WAYS
from sudoku_lp import _flags
from sudoku_lp._process import program

# These neither read nor make puzzles.
OTHER_COMMANDS = {"serve", "completions", "man", "help"}


def help_of(*command):
    return subprocess.check_output([program(), *command, "--help"], text=True)


def commands():
    listed = help_of().split("Commands:")[1].split("Options:")[0]
    return sorted(set(re.findall(r"(?m)^  ([a-z-]+)", listed)) - OTHER_COMMANDS)


@pytest.mark.parametrize("command", commands())
def test_each_command_is_a_function_with_all_its_flags(command):
    names = re.findall(r"(?m)^ {2,6}(?:-\w, )?--([a-z-]+)", help_of(command))
    flags = {name.replace("-", "_") for name in names} - {"help"}
    parameters = inspect.signature(getattr(sudoku_lp, command)).parameters.values()
    keywords = {each.name for each in parameters if each.kind == each.KEYWORD_ONLY}
    keywords |= set(getattr(_flags, command.title()).__annotations__)
    assert keywords <= flags
    # The flags of printing belong to `render`.
    assert flags - keywords <= set(_flags.Render.__annotations__)


@pytest.mark.parametrize("command", sorted(set(commands()) - {"generate", "export", "decode"}))
def test_each_key_of_a_result_has_a_type(command, puzzles):
    for puzzle in [IMPOSSIBLE, TWO_WAYS, puzzles / "6x6.txt"]:
        keys = getattr(sudoku_lp, command)(puzzle).to_dict()
        assert set(keys) <= set(sudoku_lp.Result.__annotations__)


def test_each_public_name_has_a_docstring():
    assert all(getattr(sudoku_lp, name).__doc__ for name in sudoku_lp.__all__)


def test_the_wheel_is_typed_needs_nothing_and_carries_its_licences():
    files = {file.name: file for file in metadata.files("sudoku-lp")}
    assert "py.typed" in files
    assert not metadata.requires("sudoku-lp")
    notices = files["LICENSE-THIRD-PARTY.txt"].read_text()
    for words in ["Eclipse Public License - v 2.0", "Armin Biere", "HiGHS", "Bitstream", "serde"]:
        assert words in notices
