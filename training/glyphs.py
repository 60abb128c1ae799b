"""Text in the fonts that Debian's packages install."""

import subprocess
from functools import cache
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

Picture = NDArray[Any]

GLYPH_HEIGHT = 48


def font_files(packages: str) -> list[str]:
    command = ["dpkg", "-L", *packages.split()]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return sorted(path for path in listing.splitlines() if path.endswith((".ttf", ".otf")))


@cache
def glyph(face: str, text: str) -> Picture:
    """Some text as ink from 0 to 1, cut close and GLYPH_HEIGHT high."""
    image = Image.new("L", (110 * len(text) + 40, 180))
    ImageDraw.Draw(image).text((20, 20), text, fill=255, font=ImageFont.truetype(face, 96))
    ink = np.asarray(image.crop(image.getbbox()), dtype=np.float32) / 255
    width = max(2, round(ink.shape[1] * GLYPH_HEIGHT / ink.shape[0]))
    return np.asarray(cv2.resize(ink, (width, GLYPH_HEIGHT), interpolation=cv2.INTER_AREA))
