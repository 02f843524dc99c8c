# SPDX-License-Identifier: GPL-2.0-only
"""The demo's made-up glass for the BU97550: its wiring, and how it looks."""

from PIL import Image, ImageDraw

COMMONS = 4
DIGITS = 6
# This only follows the syntax. It is not the order of a real chip's bits.
FRAMES = ["KM P FL DR DT FC OC SC BU PG PF CT 000000 001",
          "W1 W2 W3 W4 W5 W6 W7 W8 W9 0000 010", "D1-D280 00000 000"]

GROUND, UNLIT, LIT = (255, 255, 255), (238, 238, 238), (0, 0, 0)
# In pixels of the picture
PITCH, BORDER = 66, 16
LENGTH, HALF_STROKE = 40, 4
# The two ends of segments a to g, in lengths
STROKES = (((0, 0), (1, 0)), ((1, 0), (1, 1)), ((1, 1), (1, 2)),
           ((0, 2), (1, 2)), ((0, 1), (0, 2)), ((0, 0), (0, 1)),
           ((0, 1), (1, 1)))


def wiring(digit: int) -> range:
    """The display bits of a digit's segments a to g, and then of its point."""
    return range(8 * digit + 1, 8 * digit + 9)


def lit_bits(dots: Image.Image) -> set[int]:
    """The display bits that are on, given the model's SEG x COM dots."""
    commons = min(dots.height, COMMONS)
    return {seg * commons + com + 1
            for seg in range(dots.width) for com in range(commons)
            if dots.getpixel((seg, com)) == LIT}


def _outlines() -> list[list[tuple[int, int]]]:
    """The polygons of one digit, in the order of wiring()."""
    half, shapes = HALF_STROKE, []
    for (x, y), (far_x, _) in STROKES:
        bar = [(2, 0), (2 + half, -half), (LENGTH - 2 - half, -half),
               (LENGTH - 2, 0), (LENGTH - 2 - half, half), (2 + half, half)]
        if x == far_x:
            bar = [(across, along) for along, across in bar]
        shapes.append([(x * LENGTH + dx, y * LENGTH + dy) for dx, dy in bar])
    x, y = (PITCH + LENGTH) // 2, 2 * LENGTH
    return shapes + [[(x - half, y - half), (x + half, y - half),
                      (x + half, y + half), (x - half, y + half)]]


def draw(dots: Image.Image) -> Image.Image:
    """The glass, as these dots of the model light it."""
    lit = lit_bits(dots)
    glass = Image.new("RGB", (DIGITS * PITCH + BORDER + HALF_STROKE,
                              2 * (LENGTH + BORDER)), GROUND)
    pen = ImageDraw.Draw(glass)
    for digit in range(DIGITS):
        left, top = BORDER + digit * PITCH, BORDER
        for bit, outline in zip(wiring(digit), _outlines()):
            pen.polygon([(left + x, top + y) for x, y in outline],
                        LIT if bit in lit else UNLIT)
    return glass
