"""Time a 12-megapixel photo, and count how many labelled pictures are read exactly.

A folder of pictures has `images/`, and `labels.tsv` with the columns file, kind and puzzle.
"""

import argparse
import csv
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from compare import heading, row, timed

PHOTO = Path(__file__).parent.parent / "puzzles/photo.jpg"
VERDICTS = [
    "exact",
    "exact, with a warning",
    "wrong, with a warning",
    "refused",
    "wrong in silence",
]
# A grid takes at least about half of a picture's shorter side, so its cells get 20 pixels or so.
SHRUNK_SIDE = 280
NOISE = 8


def noisy(picture: Image.Image) -> Image.Image:
    pixels = np.asarray(picture.convert("RGB"), dtype=float)
    noise = np.random.default_rng(1).normal(0, NOISE, (*pixels.shape[:2], 1))
    return Image.fromarray((pixels + noise).clip(0, 255).astype(np.uint8))


def large_photo(folder: Path) -> None:
    path = folder / "large.jpg"
    noisy(ImageOps.pad(Image.open(PHOTO), (4000, 3000), color="grey")).save(path, quality=92)
    command = ["sudoku-lp", "solve", str(path)]
    measured = ["/usr/bin/time", "--format=%M", *command]
    kilobytes = subprocess.run(measured, capture_output=True, text=True, check=True).stderr
    heading("photo", "file, MB", "seconds", "peak MB")
    seconds, megabytes = timed(command)[0] / 1e3, int(kilobytes.split()[-1]) // 1024
    row("12 megapixels", f"{path.stat().st_size / 2**20:.1f}", f"{seconds:.2f}", megabytes)


def verdict(path: Path, puzzle: str) -> str:
    command = ["sudoku-lp", "show", "--format", "line", str(path)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    is_exact, has_warning = (
        done.stdout.strip() == puzzle.replace("0", "."),
        "warning" in done.stderr,
    )
    if done.returncode:
        return "refused"
    if is_exact:
        return "exact, with a warning" if has_warning else "exact"
    return "wrong, with a warning" if has_warning else "wrong in silence"


def accuracy(labelled: Path, folder: Path) -> None:
    counts: dict[str, Counter[str]] = {}
    for label in csv.DictReader((labelled / "labels.tsv").read_text().splitlines(), delimiter="\t"):
        path, shrunk = labelled / "images" / label["file"], folder / "shrunk.jpg"
        upright = ImageOps.exif_transpose(Image.open(path))
        noisy(ImageOps.cover(upright, (SHRUNK_SIDE, SHRUNK_SIDE))).save(shrunk)
        for name, file in [(label["kind"], path), (f"{label['kind']}, shrunk", shrunk)]:
            counts.setdefault(name, Counter())[verdict(file, label["puzzle"])] += 1
    heading("pictures", *VERDICTS)
    for name, count in counts.items():
        row(name, *(count[each] for each in VERDICTS))
    if any(count["wrong in silence"] for count in counts.values()):
        sys.exit("a picture was misread with no warning")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labelled", nargs="?", type=Path, help="a folder of labelled pictures")
    labelled = parser.parse_args().labelled
    with tempfile.TemporaryDirectory() as folder:
        large_photo(Path(folder))
        if labelled:
            accuracy(labelled, Path(folder))


if __name__ == "__main__":
    main()
