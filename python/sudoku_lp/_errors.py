"""What can go wrong. A puzzle with no solution is not among these: that is a status."""


class ReadError(ValueError):
    """The input holds no readable puzzle. The message names the place, the cause and the cure."""


class GaveUpError(RuntimeError):
    """A limit was reached or a solver failed, and there is no result to hold that as its status."""


class SudokuWarning(UserWarning):
    """A reason to check a result, such as a part of the input that was not used."""
