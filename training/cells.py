"""Draws single cells as a camera or a screen would show them. No photograph is used."""

from functools import cache
from itertools import pairwise
from typing import Any

import cv2
import numpy as np

from glyphs import GLYPH_HEIGHT, Picture, font_files, glyph
from hands import written

# Debian's packages of fonts under the OFL, Apache, GUST, ParaType and Bitstream Vera licences.
FONT_PACKAGES = (
    "fonts-cabin fonts-cantarell fonts-comfortaa fonts-crosextra-caladea fonts-crosextra-carlito "
    "fonts-dejavu-core fonts-dejavu-extra fonts-firacode fonts-inter fonts-lato fonts-league-spartan "
    "fonts-liberation2 fonts-open-sans fonts-paratype fonts-quicksand fonts-roboto-unhinted fonts-texgyre"
)
UNUSED_FACES = ("italic", "oblique", "math", "chorus", "hairline")
# Most newspapers and apps use a face like one of these, so they are drawn more often.
COMMON_FACES = ("heros", "liberationsans", "roboto-")

BLANK, JUNK = 0, 10
CROP = 32
# A cell is drawn at twice its final size, with a margin that shows its lines.
CANVAS, CELL = 64, 56


@cache
def faces() -> list[str]:
    files = font_files(FONT_PACKAGES)
    files = [path for path in files if not any(word in path.lower() for word in UNUSED_FACES)]
    return files + 2 * [
        path for path in files if any(word in path.lower() for word in COMMON_FACES)
    ]


class Cell:
    """One random cell: its picture, its class, and whether it has a line, a cage or handwriting."""

    def __init__(self, random: np.random.Generator) -> None:
        self.random = random
        self.is_screen = self.chance(0.25)
        # Whether a player has been at this puzzle with a pen or a pencil.
        self.is_played = not self.is_screen and self.chance(0.4)
        self.face = faces()[random.integers(len(faces()))]
        self.paper = self.between(0.75, 1.0) if self.is_screen else self.between(0.3, 0.95)
        faintest = 0.22 if self.is_screen else 0.4 if self.is_played else 0.16
        self.contrast = self.paper * self.between(faintest, 1.0)
        self.height = CELL * (
            self.between(0.28, 0.8) if self.is_screen else self.between(0.36, 0.84)
        )
        self.canvas: Picture = np.full((CANVAS, CANVAS), self.paper, np.float32)
        self.label = (
            BLANK
            if self.chance(0.27)
            else JUNK
            if self.chance(0.13)
            else int(random.integers(1, 10))
        )
        self.has_marks = self.label != JUNK and self.chance(0.07)
        self.has_cage = self.has_marks and self.chance(0.5)
        self.is_written = self.label not in (BLANK, JUNK) and self.is_played and self.chance(0.85)
        self.side = CELL * self.between(0.9, 1.1)
        self.centre = CANVAS / 2 + random.normal(0, 2.6, 2).clip(-7, 7)
        self.ink = self.paper - self.contrast

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * self.random.random()

    def paint(self, mask: Picture, shade: float) -> None:
        self.canvas += mask * (shade - self.canvas)

    def stroke(self, lines: list[Any], width: float, shade: float) -> None:
        mask = np.zeros((CANVAS, CANVAS), np.uint8)
        points = [np.round(np.asarray(line) * 16).astype(np.int32) for line in lines]
        cv2.polylines(mask, points, False, 255, max(1, round(width)), cv2.LINE_AA, 4)
        self.paint(mask * np.float32(min(width, 1.0) / 255), shade)

    def disc(self, centre: Picture, radius: float, shade: float, width: int = -1) -> None:
        mask = np.zeros((CANVAS, CANVAS), np.uint8)
        cv2.circle(
            mask, (round(centre[0]), round(centre[1])), round(radius), 255, width, cv2.LINE_AA
        )
        self.paint(mask * np.float32(1 / 255), shade)

    def write(
        self, ink: Picture, centre: Picture, height: float, shade: float, turn: float = 0.0
    ) -> None:
        scale = height / GLYPH_HEIGHT
        if scale < 0.5:
            ink, scale = (
                cv2.resize(ink, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA),
                scale * 2,
            )
        angle = np.radians(turn + self.random.normal(0, 0.7 if self.is_screen else 2.5))
        rotation = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        linear = rotation @ [
            [scale * self.between(0.8, 1.15), self.random.normal(0, 0.04) * scale],
            [0, scale],
        ]
        shift = centre - linear @ [ink.shape[1] / 2, ink.shape[0] / 2]
        self.paint(cv2.warpAffine(ink, np.column_stack([linear, shift]), (CANVAS, CANVAS)), shade)

    def digit(self, value: int) -> Picture:
        if value == 4 and self.chance(0.15):
            # Few free fonts have a 4 that is open at the top.
            ink, width = np.zeros((GLYPH_HEIGHT, 38), np.uint8), int(self.random.integers(3, 9))
            arm = [(self.random.integers(4, 19), 2), (4, 33), (35, 33)]
            stem = [(26, self.random.integers(2, 20)), (26, 46)]
            cv2.polylines(
                ink,
                [np.array(arm, np.int32), np.array(stem, np.int32)],
                False,
                255,
                width,
                cv2.LINE_AA,
            )
            return np.asarray(ink * np.float32(1 / 255))
        return glyph(self.face, str(value))

    def draw_grid(self) -> None:
        """The shades of this cell and its neighbours, and the lines between them."""
        edges = [self.centre - self.side / 2, self.centre + self.side / 2]
        if self.chance(0.6 if self.is_screen else 0.12):
            xs, ys = (
                [0, *(max(0, round(edge[axis])) for edge in edges), CANVAS] for axis in (0, 1)
            )
            for top, bottom in pairwise(ys):
                for left, right in pairwise(xs):
                    if self.chance(0.4):
                        self.canvas[top:bottom, left:right] = (
                            self.paper - self.contrast * self.between(0, 0.5)
                        )
        thin = (
            self.between(0.5, 3.0),
            self.between(0.08, 1.0) if self.is_screen else self.between(0.2, 1.2),
        )
        thick = (self.between(2.0, 8.0), self.between(0.3, 1.6))
        has_thin_lines = self.chance(0.8 if self.is_screen else 0.97)
        for axis in (0, 1):
            thick_edge = self.random.integers(3)
            for place, edge in enumerate(edges):
                width, darkness = thick if place == thick_edge else thin
                if (place == thick_edge and self.chance(0.9)) or has_thin_lines:
                    tilt = 0.0 if self.is_screen else self.random.normal(0, 1.2)
                    line = np.array([[edge[axis] - tilt, -5], [edge[axis] + tilt, CANVAS + 5]])
                    self.stroke(
                        [line[:, ::-1] if axis else line],
                        width,
                        max(0, self.paper - self.contrast * darkness),
                    )

    def draw_selection(self) -> None:
        """What an app draws to pick out a cell or a digit."""
        is_dark = self.chance(0.4)
        shade = self.paper - self.contrast * (
            self.between(0.6, 1.0) if is_dark else self.between(0.05, 0.4)
        )
        reach, style = self.side * self.between(0.4, 0.5), self.random.integers(4)
        corners = self.centre + reach * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
        if style == 0:
            return self.stroke(
                [corners], self.between(1.5, 5), self.paper - self.contrast * self.between(0.3, 1)
            )
        if style == 1:
            (left, top), (right, bottom) = np.maximum(corners[[0, 2]], 0).astype(int)
            self.canvas[top:bottom, left:right] = shade
        else:
            self.disc(self.centre, reach, shade)
            self.height = min(self.height, 1.3 * reach)
        self.ink = self.paper if is_dark else self.ink
        return None

    def draw_pencil_marks(self) -> None:
        height, share = CELL * self.between(0.11, 0.24), self.between(0.1, 0.75)
        shade, spread = (
            self.ink + (self.paper - self.ink) * self.between(0, 0.6),
            self.side * self.between(0.25, 0.34),
        )
        values = [value for value in range(1, 10) if self.chance(share)]
        if self.chance(0.2) and len(values) > 1:
            place = self.centre + np.array([0, self.random.choice([-spread, 0, 0, spread])])
            return self.write(glyph(self.face, "".join(map(str, values[:2]))), place, height, shade)
        is_in_place = self.chance(0.8)
        for order, value in enumerate(values):
            row, column = divmod(value - 1 if is_in_place else order, 3)
            place = self.centre + spread * np.array([column - 1, row - 1])
            if self.chance(0.04):
                self.disc(place, height * 0.7, self.paper - self.contrast * self.between(0.1, 0.5))
            self.write(self.digit(value), place, height, shade)
        return None

    def draw_marks(self) -> None:
        """A cage's dashes, or a line through the cell."""
        if self.has_cage:
            reach, dash = self.side * self.between(0.36, 0.44), self.between(2.5, 6)
            corners = self.centre + reach * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
            dashes = []
            for side in self.random.permutation(4)[: self.random.integers(2, 5)]:
                points = np.linspace(corners[side], corners[side + 1], round(2 * reach / dash))
                dashes += list(zip(points[::2], points[1::2]))
            self.stroke(dashes, self.between(0.8, 1.8), self.ink)
            if self.chance(0.45):
                total = glyph(self.face, str(self.random.integers(3, 30)))
                self.write(
                    total,
                    corners[0] + self.random.uniform(3, 7, 2),
                    CELL * self.between(0.16, 0.26),
                    self.ink,
                )
            return
        directions = np.array(
            [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
        )
        ends = (
            self.centre + CELL * self.random.permutation(directions)[: self.random.integers(1, 3)]
        )
        is_thin = self.chance(0.3)
        shade = self.paper - self.contrast * (
            self.between(0.4, 0.9) if is_thin else self.between(0.18, 0.55)
        )
        self.stroke(
            [[self.centre, end] for end in ends],
            self.between(*((1.5, 3) if is_thin else (5, 18))),
            shade,
        )
        if len(ends) == 1 and self.chance(0.7):
            self.disc(self.centre, self.side * self.between(0.3, 0.42), shade, 2 if is_thin else -1)

    def pen_shade(self) -> float:
        """From a faint pencil to a pen that is darker than the print."""
        return max(0.0, self.paper - self.contrast * self.between(0.4, 1.15))

    def draw_handwriting(self, value: int, turn: float = 0.0) -> None:
        place, height = self.centre + self.random.normal(0, 3, 2), CELL * self.between(0.5, 0.92)
        turn += self.random.normal(0, 4)
        self.write(written(value, self.random), place, height, self.pen_shade(), turn)

    def draw_notes(self, shade: float) -> None:
        """Small written candidates, in a row or in the corners."""
        values = self.random.integers(1, 10, self.random.choice([1, 2, 2, 2, 3, 3, 4]))
        height = CELL * self.between(0.17, 0.42 if len(values) == 2 else 0.33)
        reach = self.side * 0.46 - height / 2
        if self.chance(0.2):
            places = reach * self.random.permutation([(-1, -1), (1, -1), (1, 1), (-1, 1)])
        else:
            step = min(height * self.between(0.6, 0.9), self.side * 0.85 / len(values))
            slack = self.side * 0.44 - step * len(values) / 2
            rows = [-1, -1, -1, 1] if len(values) == 1 else [-1, -1, -1, 0, 1]
            left = slack * self.between(-1, 1) - step * (len(values) - 1) / 2
            y = reach * self.random.choice(rows) * self.between(0.7, 1)
            places = np.array([(left + step * order, y) for order in range(len(values))])
        for value, place in zip(values, places):
            self.write(written(int(value), self.random), self.centre + place, height, shade)

    def draw_rubbed_out(self) -> None:
        """What an eraser leaves of notes or of a digit."""
        before = self.canvas.copy()
        if self.chance(0.6):
            self.draw_notes(self.pen_shade())
        else:
            self.draw_handwriting(int(self.random.integers(1, 10)))
        trace = cv2.GaussianBlur(self.canvas - before, (0, 0), self.between(0.6, 2.5))
        self.canvas = before + trace * np.float32(self.between(0.08, 0.3))

    def draw_show_through(self) -> None:
        """The other side of the page, in mirror image."""
        text = str(self.random.integers(1, 10 if self.chance(0.6) else 40))
        behind = np.ascontiguousarray(glyph(self.face, text)[:, ::-1])
        place = self.centre + self.random.normal(0, self.random.choice([3, 18]), 2)
        shade = self.paper - self.contrast * self.between(0.02, 0.22)
        self.write(behind, place, CELL * self.between(0.2, 0.9), shade)

    def draw_junk(self) -> None:
        """What a wrong guess at the grid shows: a digit on its side, parts of cells, or other text."""
        value, style = int(self.random.integers(1, 10)), self.random.integers(5)
        if style < 2:
            turns = [90, 270] if value in (1, 6, 8, 9) else [90, 180, 180, 270]
            self.draw_grid()
            if self.is_played and value != 1:
                return self.draw_handwriting(value, self.random.choice(turns[:1] + turns[-1:]))
            return self.write(
                self.digit(value), self.centre, self.height, self.ink, self.random.choice(turns)
            )
        if style == 2:
            self.draw_grid()
            text = self.random.choice([*"ACDEFHKMNRXaehkmnrtuwx", "10", "12", "14", "15", "16"])
            return self.write(
                glyph(self.face, str(text)), self.centre, min(self.height, CELL * 0.6), self.ink
            )
        if style == 3:
            for top in np.arange(self.between(0, 12), CANVAS, max(self.height * 0.8, 12)):
                word = str(
                    self.random.choice(["grille", "Lösung", "every", "column", "3 x 3", "digits"])
                )
                self.write(
                    glyph(self.face, word),
                    np.array([self.between(10, 54), top]),
                    self.height * 0.6,
                    self.ink,
                )
            return None
        self.side *= self.random.choice([1, 1, 0.55])
        self.centre += (
            self.random.permutation([self.between(0.36, 0.5), self.between(-0.5, 0.5)]) * self.side
        )
        self.draw_grid()
        for step in [(0, 0), (-1, 0), (0, -1), (-1, -1)]:
            if self.chance(0.5):
                ink, place = (
                    self.digit(int(self.random.integers(1, 10))),
                    self.centre + self.side * np.array(step),
                )
                self.write(ink, place, self.height * self.side / CELL, self.ink)
        return None

    def draw(self) -> None:
        if not self.is_screen and self.chance(0.35):
            self.draw_show_through()
        if self.label == JUNK:
            return self.draw_junk()
        self.draw_grid()
        if self.has_marks:
            self.draw_marks()
        elif self.is_screen and self.chance(0.3):
            self.draw_selection()
        place = self.centre + self.random.normal(0, 1.8, 2)
        if self.is_played and self.chance(0.3):
            self.draw_rubbed_out()
        if self.is_written:
            if self.chance(0.12):
                self.draw_notes(self.pen_shade())
            self.draw_handwriting(self.label)
        elif self.label != BLANK:
            self.write(self.digit(self.label), place, self.height, self.ink)
        elif self.is_played and self.chance(0.7):
            self.draw_notes(self.pen_shade())
        elif self.chance(0.55 if self.is_screen else 0.06):
            self.draw_pencil_marks()
        if not self.is_screen and self.chance(0.08):
            self.disc(self.random.uniform(0, CANVAS, 2), self.between(0.5, 2), self.ink)
        return None

    def capture(self) -> Picture:
        """The canvas through a lens or a scaler, as bytes of CROP by CROP."""
        canvas = 1 - self.canvas if self.chance(0.4 if self.is_screen else 0.03) else self.canvas
        is_sharp = self.is_screen or self.has_marks or self.is_played or self.chance(0.15)
        widest_blur = self.height * (0.035 if self.is_screen or self.has_marks else 0.045)
        if not is_sharp:
            widest_blur = self.height * 0.135
        canvas = cv2.GaussianBlur(canvas, (0, 0), self.between(0.3, widest_blur + 0.3))
        if not is_sharp and self.chance(0.25):
            shake, reach = (
                np.zeros((11, 11), np.float32),
                self.random.normal(0, self.height * 0.055, 2).clip(-5, 5),
            )
            cv2.line(
                shake,
                np.round(5 - reach).astype(int).tolist(),
                np.round(5 + reach).astype(int).tolist(),
                1,
            )
            canvas = cv2.filter2D(canvas, -1, shake / shake.sum())
        side = int(self.between(17, 32)) if self.chance(0.35) else int(self.between(32, 56))
        canvas = cv2.resize(canvas, (side, side), interpolation=cv2.INTER_AREA)
        if not self.is_screen:
            light = self.random.normal(
                1, 0.12 * self.contrast * self.random.random() + 0.005, (3, 3)
            )
            canvas = canvas * cv2.resize(
                light.astype(np.float32), (side, side), interpolation=cv2.INTER_CUBIC
            )
        if not self.is_screen and self.chance(0.1):
            # The edge of a shadow, such as that of the hand that holds the camera.
            y, x = np.mgrid[:side, :side] / side - self.random.uniform(0, 1, (2, 1, 1))
            across, down = self.random.normal(0, 4, 2)
            canvas = canvas * (1 - self.between(0.05, 0.25) * (1 + np.tanh(across * x + down * y)))
        if self.chance(0.25):
            canvas = canvas + self.between(0.3, 1.2) * (
                canvas - cv2.GaussianBlur(canvas, (0, 0), 1.3)
            )
        if self.chance(0.2 if self.is_screen else 0.9):
            # Faint pencil would be lost in heavy noise, and the network would learn to see it there.
            noise = self.contrast * (0.07 if self.is_played else 0.22) * self.random.random() ** 2
            canvas = canvas + self.random.normal(0, noise, canvas.shape)
        grey = np.clip(canvas * 255, 0, 255).astype(np.uint8)
        if self.chance(0.4):
            quality = [cv2.IMWRITE_JPEG_QUALITY, int(self.between(35, 95))]
            grey = cv2.imdecode(cv2.imencode(".jpg", grey, quality)[1], cv2.IMREAD_GRAYSCALE)
        method = cv2.INTER_AREA if side > CROP else cv2.INTER_LINEAR
        return np.asarray(cv2.resize(grey, (CROP, CROP), interpolation=method))


def draw_cells(seed: int, count: int) -> tuple[Picture, Picture]:
    """Pictures, and for each its class, and whether it has marks, handwriting and a cage."""
    cv2.setNumThreads(1)
    random = np.random.default_rng(seed)
    pictures, labels = np.zeros((count, CROP, CROP), np.uint8), np.zeros((count, 4), np.int32)
    for index in range(count):
        cell = Cell(random)
        cell.draw()
        pictures[index], labels[index] = (
            cell.capture(),
            (cell.label, cell.has_marks, cell.is_written, cell.has_cage),
        )
    return pictures, labels
