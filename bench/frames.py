# SPDX-License-Identifier: GPL-2.0-only
"""The pictures that every driver is given."""

import functools
import random
from pathlib import Path

from PIL import Image, ImageChops

from kms import Rect

GLYPH = 8
WORK = Path("/build/bench")  # where the host left the font and the pictures
PROSE = Path(__file__).parents[1] / "COPYING"

Size = tuple[int, int]


@functools.cache
def series(kind: str, size: Size) -> list[Image.Image]:
    """Frames that the host drew: see runner/screens/typical.py."""
    folder = WORK / "frames/{}x{}".format(*size) / kind
    return [Image.open(path).copy() for path in sorted(folder.iterdir())]


def photograph(size: Size) -> Image.Image:
    return Image.open(WORK / "photograph-{}x{}.ppm".format(*size)).copy()


def noise(size: Size) -> Image.Image:
    """Black and white at random."""
    dots = random.Random(1).randbytes(size[0] * size[1])
    return Image.frombytes("1", size, dots).convert("RGB")


def inverted(image: Image.Image, *boxes: Rect) -> Image.Image:
    image = image.copy()
    for box in boxes:
        image.paste(ImageChops.invert(image.crop(box)), box)
    return image


def lines(columns: int, count: int) -> list[str]:
    """Prose that fills every line."""
    prose = " ".join(PROSE.read_text().partition("Preamble")[2].split())
    return [prose[n * columns:(n + 1) * columns] for n in range(count)]


def scrolling_text(size: Size, steps: int) -> list[Image.Image]:
    """A screen of text, and that screen after each further line."""
    width, height = size
    font = (WORK / "font").read_bytes()
    page = Image.new("RGB", (width, height + steps * GLYPH))
    for row, line in enumerate(lines(width // GLYPH, page.height // GLYPH)):
        for column, code in enumerate(line.encode()):
            glyph = font[code * GLYPH:(code + 1) * GLYPH]
            page.paste(Image.frombytes("1", (GLYPH, GLYPH), glyph),
                       (column * GLYPH, row * GLYPH))
    return [page.crop((0, y, width, y + height))
            for y in range(0, (steps + 1) * GLYPH, GLYPH)]


def retyped(size: Size) -> list[Image.Image]:
    """A screen of text, and the same with another glyph in one cell."""
    screen = scrolling_text(size, 0)[0]
    other = screen.copy()
    other.paste(screen.crop((0, 0, GLYPH, GLYPH)), (5 * GLYPH, 3 * GLYPH))
    return [screen, other]
