"""The manual's Python and the lab notebook run, and give what they say."""

import doctest
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import sudoku_lp

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_a_page(page, tmp_path, monkeypatch):
    (tmp_path / "puzzles").symlink_to(ROOT / "puzzles")
    monkeypatch.chdir(tmp_path)
    examples = "\n".join(re.findall(r"(?s)```pycon\n(.*?)```", (ROOT / page).read_text()))
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted > 0 and failed == 0


def test_the_example_of_the_module():
    assert doctest.testmod(sudoku_lp) == (0, 2)


def test_the_lab_runs_from_top_to_bottom(tmp_path):
    notebook = nbformat.read(ROOT / "examples/lab.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert {"image/svg+xml", "image/png", "text/html"} <= kinds
    assert not [output for output in outputs if "Warning" in output.get("text", "")]
