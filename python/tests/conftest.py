from pathlib import Path

import pytest


@pytest.fixture
def puzzles():
    return Path(__file__).parents[2] / "puzzles"
