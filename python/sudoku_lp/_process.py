"""Runs the `sudoku-lp` program, and turns what it says into warnings and exceptions."""

import os
import subprocess
import sys
import sysconfig
import tempfile
import warnings
from collections import deque
from collections.abc import Generator, Iterable, Mapping
from functools import cache
from pathlib import Path
from threading import Thread

from ._errors import GaveUpError, ReadError, SudokuWarning
from ._flags import as_arguments
from ._inputs import Input

PACKAGE = Path(__file__).parent
PROGRAM = "sudoku-lp.exe" if os.name == "nt" else "sudoku-lp"
PREFIX = "sudoku-lp: "
# The program's exit codes.
NO_SOLUTION, BAD_INPUT, GAVE_UP = 1, 2, 3
# The cause of a failure is among the last lines that the program writes.
LINES_KEPT = 12


@cache
def program() -> Path:
    """The program that was installed with this module: by `--target`, by `--user`, or as usual."""
    folders = [PACKAGE.parent / "bin"]
    user_scheme = sysconfig.get_preferred_scheme("user")
    if PACKAGE.parent == Path(sysconfig.get_path("platlib", user_scheme)):
        folders.append(Path(sysconfig.get_path("scripts", user_scheme)))
    # The last is for a module in PREFIX/lib/python3.x/site-packages that another Python imports.
    folders += [Path(sysconfig.get_path("scripts")), PACKAGE.parent.parent.parent.parent / "bin"]
    for folder in folders:
        if (folder / PROGRAM).is_file():
            return folder / PROGRAM
    raise FileNotFoundError(f"{PROGRAM} is not beside its Python module; install the wheel again")


def output_lines(
    command: str, flags: Mapping[str, object], source: Input | None, is_quiet: bool = False
) -> Generator[bytes, None, None]:
    """Each line of output as it comes. The process is ended when the caller stops, for any reason."""
    inputs = ["--", source.argument] if source else []
    with tempfile.TemporaryFile() as stdin:
        stdin.write(source.stdin if source else b"")
        stdin.seek(0)
        words = [str(program()), command, *as_arguments(flags), *inputs]
        process = subprocess.Popen(
            words, stdin=stdin, stdout=subprocess.PIPE, stderr=subprocess.PIPE
        )
    with process:
        try:
            messages = Messages(
                process.stderr or (), is_echoed=bool(flags.get("log")), is_quiet=is_quiet
            )
            has_output = False
            for line in process.stdout or ():
                has_output = True
                messages.pass_on()
                yield line
            process.wait()
        finally:
            process.kill()
            process.wait()
        messages.finish()
    _raise_for(process.returncode, has_output, command, messages.last())


class Messages:
    """The program's standard error. A thread reads it, so that the program never has to wait."""

    def __init__(self, stream: Iterable[bytes], is_echoed: bool, is_quiet: bool) -> None:
        self.is_echoed, self.is_quiet = is_echoed, is_quiet
        self.unread: deque[bytes] = deque()
        self.kept: deque[str] = deque(maxlen=LINES_KEPT)
        self.reader = Thread(target=self.read, args=[stream], daemon=True)
        self.reader.start()

    def read(self, stream: Iterable[bytes]) -> None:
        for line in stream:
            self.unread.append(line)

    def pass_on(self) -> None:
        while self.unread:
            line = self.unread.popleft().decode(errors="replace").rstrip().removeprefix(PREFIX)
            # An indented line quotes the input, which may hold any words.
            is_warning = "warning: " in line and not line.startswith(" ")
            if not is_warning:
                self.kept.append(line)
                if self.is_echoed:
                    print(line, file=sys.stderr)
            elif not self.is_quiet:
                warn(line.replace("warning: ", "", 1))

    def finish(self) -> None:
        self.reader.join()
        self.pass_on()

    def last(self) -> str:
        return "\n".join(self.kept)


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == PACKAGE:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, SudokuWarning, stacklevel=level)


def _raise_for(code: int, has_output: bool, command: str, message: str) -> None:
    """Raises for a failure, unless the output already has it as a puzzle's status."""
    has_statuses = has_output and command != "generate"
    if code == 0 or (has_statuses and code in (NO_SOLUTION, BAD_INPUT, GAVE_UP)):
        return
    if code == BAD_INPUT and not message.startswith("error: ") and command == "decode":
        raise ReadError(message)
    if code in (NO_SOLUTION, BAD_INPUT):
        raise ValueError(message.removeprefix("error: ").split("\n\n")[0])
    if code == GAVE_UP:
        raise GaveUpError(message)
    raise GaveUpError(f"{PROGRAM} ended with code {code}: {message}")
