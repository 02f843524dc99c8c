# SPDX-License-Identifier: GPL-2.0-only
"""Measure what can be seen on a glass. Tesseract and zbar do the reading."""

import os
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import zbar
from numpy.typing import NDArray
from PIL import Image, ImageFilter, ImageOps

from .scene import Box

ZOOM = 4        # for both readers
BLUR = 0.5      # of a camera that scans a code, in dots
SIGMA = 1.5     # of an eye that is too far away to see dots
REC_709 = np.array([0.2126, 0.7152, 0.0722])

Plane = NDArray[np.float64]


def rounded(image: Image.Image, bits: tuple[int, ...]) -> Image.Image:
    """As DRM's format helpers do it: (3R + 6G + B) / 10, and the top bits."""
    pixels, depth = np.asarray(image, int), np.array(bits)
    if len(bits) == 1:
        pixels = (pixels @ [3, 6, 1] // 10)[..., None].repeat(3, 2)
    levels = (pixels >> 8 - depth) * 255 / (2 ** depth - 1)
    return Image.fromarray(levels.round().astype(np.uint8))


def mistakes(wanted: str, read: str) -> int:
    """Levenshtein's distance, but no more than all."""
    row = list(range(len(read) + 1))
    for number, a in enumerate(wanted, 1):
        diagonal, row[0] = row[0], number
        for at, b in enumerate(read, 1):
            diagonal, row[at] = row[at], min(row[at] + 1, row[at - 1] + 1,
                                             diagonal + (a != b))
    return min(row[-1], len(wanted))


def sheet(part: Image.Image, zoom: int = ZOOM) -> Image.Image:
    """Enlarged, in a margin of the shade that most of its border has."""
    grey = part.convert("L")
    dots = np.asarray(grey)
    border = np.concatenate([dots[0], dots[-1], dots[:, 0], dots[:, -1]])
    return ImageOps.scale(ImageOps.expand(grey, ZOOM, int(np.median(border))),
                          zoom, Image.Resampling.BICUBIC)


def read(sheets: Sequence[Image.Image], language: str) -> list[str]:
    """The text in each, without white space."""
    if not sheets:
        return []
    first, *others = sheets
    with tempfile.TemporaryDirectory() as scratch:
        book = Path(scratch, "book.tif")
        first.save(book, save_all=True, append_images=others)
        pages = subprocess.run(
            ["tesseract", book, "-", "--psm", "6", "-l", language],
            capture_output=True, text=True, check=True,
            env={**os.environ, "OMP_THREAD_LIMIT": "1"}).stdout
    return ["".join(page.split()) for page in pages.split("\f")]


def scan(glass: Image.Image) -> list[str]:
    """What the QR codes say."""
    seen = ImageOps.scale(glass.convert("L"), ZOOM, Image.Resampling.NEAREST)
    seen = seen.filter(ImageFilter.GaussianBlur(BLUR * ZOOM))
    image = zbar.Image(*seen.size, "Y800", seen.tobytes())
    zbar.ImageScanner().scan(image)
    return [symbol.data for symbol in image]


def dots(glass: Image.Image, box: Box) -> Plane:
    """Rows of red, green and blue, each from 0 to 1."""
    return np.asarray(glass.crop(box), float) / 255


def difference(glass: Image.Image, one: Box, other: Box) -> float:
    """Between the means of two parts, in the colour that differs most."""
    return float(abs(dots(glass, one).mean((0, 1))
                     - dots(glass, other).mean((0, 1))).max())


def is_clean(glass: Image.Image, paper: Box) -> bool:
    return len(glass.crop(paper).getcolors(1 << 24)) == 1


def is_marked(glass: Image.Image, row: Box) -> bool:
    """The box starts on paper. A dotted line above and below is enough."""
    part = dots(glass, row)
    return bool((part != part[0, 0]).any(2).sum() >= part.shape[1] // 2)


def tint(glass: Image.Image, grey: Box) -> int:
    """The most by which the colours of a dot differ, in 255ths."""
    return round(float(np.ptp(dots(glass, grey), axis=2).max()) * 255)


def psnr(original: Image.Image, glass: Image.Image, box: Box,
         grey: bool) -> float:
    """In linear light, after a blur. Beyond an edge is its reflection."""
    def light(image: Image.Image) -> Plane:
        value = dots(image, box)
        value = np.where(value <= 0.04045, value / 12.92,
                         ((value + 0.055) / 1.055) ** 2.4)
        return value @ REC_709 if grey else value

    error, radius = light(original) - light(glass), round(4 * SIGMA)
    bell = np.exp(-(np.arange(-radius, radius + 1) / SIGMA) ** 2 / 2)
    for axis in 0, 1:
        error = np.apply_along_axis(
            lambda line: np.convolve(np.pad(line, radius, "symmetric"),
                                     bell / bell.sum(), "valid"), axis, error)
    return float(-10 * np.log10((error ** 2).mean()))
