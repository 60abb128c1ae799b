"""Digits as people write them: strokes of a pen in many styles, and fonts made from handwriting."""

from functools import cache
from typing import Any

import cv2
import numpy as np

from glyphs import GLYPH_HEIGHT, Picture, font_files, glyph

# Debian's packages of handwriting under the OFL.
HAND_PACKAGES = "fonts-breip fonts-humor-sans fonts-kristi fonts-seto"

# The ways to write each digit. A way is strokes between `|`, and a stroke is points in a square of
# 100 by 100, through which a curve is drawn. A point with `!` is a corner.
STYLES = {
    1: [
        "52,0 48,100",
        "55,0 50,50 47,100",
        "25,28 55,0! 50,100",
        "5,55 62,0! 58,100",
        "25,22 52,0! 50,98 | 12,100 90,98",
        "28,18 54,0! 48,96! 10,100! 92,98",
        "52,0 48,98 | 15,100 85,98",
    ],
    2: [
        "15,25 45,-5 85,20 50,65 10,100! 92,95",
        "18,15 55,-5 80,25 55,70 25,105 5,85 30,72 60,92 95,100",
        "12,8 75,0! 12,98! 92,98",
        "15,18 50,-5 78,22 45,68 8,92! 45,92 95,100",
        "20,30 25,0 70,-2 78,40 8,100! 50,88 92,96",
    ],
    3: [
        "20,10 60,-5 80,25 40,48! 90,62 70,102 15,90",
        "15,2 80,0! 40,42! 90,55 75,100 12,92",
        "12,15 45,-5 85,12 65,42 30,48! 75,48 95,85 45,108 8,80",
        "25,3 80,0 75,35 45,45! 85,65 60,98 18,100",
    ],
    4: [
        "40,0 8,64! 95,60 | 68,25 62,100",
        "15,0 10,55! 80,52 | 80,0 78,100",
        "68,0 8,66! 95,66 | 68,0 66,100",
        "22,0 8,45 30,62 75,48 | 78,2 68,100",
        "48,0 20,40 5,68! 50,68 98,62 | 62,38 56,100",
    ],
    5: [
        "85,0 25,5! 20,45! 70,35 88,80 50,102 12,95",
        "28,5 18,48! 60,35 90,65 60,105 10,88 | 28,4 95,0",
        "88,2 30,0 15,38 75,48 85,90 15,100",
        "30,8 25,42 75,50 72,95 10,92 | 35,10 98,0",
        "88,0 22,3! 16,42! 55,32 92,52 85,92 45,104 10,88",
        "85,2 15,4! 18,44! 75,40 95,72 62,102 12,98",
    ],
    6: [
        "70,0 20,35 10,90 60,105 90,65 50,45 18,72",
        "55,0 18,45 18,98 75,98 88,58 50,58 35,95",
        "80,8 45,-5 10,45 20,100 80,100 88,55 35,48 12,75",
        "45,0 15,55 25,102 85,90 75,58 22,72",
    ],
    7: [
        "10,5 85,0! 40,100",
        "10,5 85,0! 40,100 | 28,55 90,50",
        "10,25 12,3! 88,0! 60,45 45,100",
        "5,8 45,8 88,0! 72,45 62,100",
        "8,3 82,2! 55,50 45,100 | 20,52 95,48",
        "5,6 50,4 92,0! 58,48 32,100",
    ],
    8: [
        "75,10 30,-5 15,30 90,70 50,110 5,75 80,15",
        "50,45 15,25 50,-8 85,22 50,45 | 50,45 8,72 48,108 92,75 50,45",
        "70,5 25,0 22,38 80,62 70,103 15,95 30,55 95,5",
        "78,18 55,-6 15,15 50,48 88,75 55,106 10,85 45,50 80,20",
    ],
    9: [
        "80,15 40,-5 5,30 45,55 80,15! 80,90 20,100",
        "82,12 45,-5 8,25 35,55 82,20! 72,100",
        "78,8 35,-3 10,35 50,48 85,10! 55,100",
        "85,25 60,-5 10,10 20,52 85,35! 82,75 55,105 15,88",
        "75,5 20,0 5,45 55,45 80,12! 80,55 82,100",
    ],
}
# The canvas on which a digit is written, before it is cut close.
CANVAS = 96


@cache
def hand_faces() -> list[str]:
    # Some files of a package have other scripts, and no digits.
    return [face for face in font_files(HAND_PACKAGES) if glyph(face, "8").any()]


def smoothed(points: Picture) -> Picture:
    """Cuts every corner twice, by Chaikin's method."""
    for _ in range(2):
        near, far = 0.75 * points[:-1] + 0.25 * points[1:], 0.25 * points[:-1] + 0.75 * points[1:]
        points = np.vstack([points[0], np.stack([near, far], 1).reshape(-1, 2), points[-1]])
    return points


def curve(stroke: str, shake: float, random: np.random.Generator) -> Picture:
    points = []
    drift = random.normal(0, 0.6 * shake, 2)
    for word in stroke.split():
        point = np.array(word.rstrip("!").split(","), float) + drift + random.normal(0, shake, 2)
        # Smoothing keeps a corner that is given twice.
        points += [point] * (2 if word.endswith("!") and random.random() < 0.85 else 1)
    return smoothed(np.array(points) / 100 - 0.5)


def by_pen(value: int, weight: float, random: np.random.Generator) -> Picture:
    """`weight` is the width of the pen, as a share of the digit's height."""
    style, shake = str(random.choice(STYLES[value])), random.uniform(1, 7)
    size = GLYPH_HEIGHT * np.array([random.uniform(0.45, 0.95), 1])
    canvas = np.zeros((CANVAS, CANVAS), np.uint8)
    for stroke in style.split("|"):
        points = np.round((curve(stroke, shake, random) * size + CANVAS / 2) * 16).astype(np.int32)
        width = max(1, round(weight * GLYPH_HEIGHT * random.uniform(0.85, 1.15)))
        cv2.polylines(canvas, [points], False, 255, width, cv2.LINE_AA, 4)
    return np.asarray(canvas * np.float32(1 / 255))


def by_font(value: int, random: np.random.Generator) -> Picture:
    ink = glyph(str(random.choice(hand_faces())), str(value))[:, :CANVAS]
    canvas = np.zeros((CANVAS, CANVAS), np.float32)
    top, left = (CANVAS - GLYPH_HEIGHT) // 2, (CANVAS - ink.shape[1]) // 2
    canvas[top : top + GLYPH_HEIGHT, left : left + ink.shape[1]] = ink
    return canvas


def field(cells: int, deviation: float, random: np.random.Generator) -> Any:
    """Smooth noise over the canvas."""
    coarse = random.normal(0, deviation, (cells, cells)).astype(np.float32)
    return cv2.resize(coarse, (CANVAS, CANVAS), interpolation=cv2.INTER_CUBIC)


def written(value: int, random: np.random.Generator) -> Picture:
    """One digit as ink from 0 to 1, cut close and GLYPH_HEIGHT high."""
    weight = random.uniform(0.04, 0.11) if random.random() < 0.75 else random.uniform(0.11, 0.17)
    ink = by_font(value, random) if random.random() < 0.15 else by_pen(value, weight, random)
    y, x = np.mgrid[:CANVAS, :CANVAS].astype(np.float32)
    slant, wobble = np.float32(random.normal(0.1, 0.17)), random.uniform(0.2, 2.6)
    across = x + slant * (y - CANVAS / 2) + field(6, wobble, random)
    ink = cv2.remap(ink, across, y + field(6, wobble, random), cv2.INTER_LINEAR)
    rows, columns = np.nonzero(ink > 0.1)
    # A pen presses harder in some places, and a pencil is grainy.
    pressure = 1 - np.abs(field(7, random.uniform(0, 0.3), random))
    grain = 1 - np.abs(field(48, random.uniform(0, 0.2), random))
    ink = (ink * pressure * grain).clip(0, 1)
    ink = ink[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]
    width = max(2, round(ink.shape[1] * GLYPH_HEIGHT / ink.shape[0]))
    return np.asarray(cv2.resize(ink, (width, GLYPH_HEIGHT), interpolation=cv2.INTER_AREA))
