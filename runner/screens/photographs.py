# SPDX-License-Identifier: GPL-2.0-only
"""Photographs, alone and beside text. Each package credits its own."""

import itertools
from collections.abc import Iterator

from PIL import Image, ImageOps

from .. import picture
from .lettering import FONTS, WHOLE, Typesetter, printed, words
from .scene import SIZE, Scene, unpacked

PACKAGES = ("python-matplotlib-data", "python3-skimage", "python3-sklearn")
# What the rule was tuned on, beside the raccoon, and then what is held out
NAMES = (("astronaut.png", "camera.png", "coffee.png", "rocket.jpg",
          "china.jpg", "moon.png", "gravel.png"),
         ("chelsea.png", "motorcycle_left.png", "coins.png", "flower.jpg",
          "grace_hopper.jpg", "brick.png", "ihc.png"))
# Paper, ink, and the photograph's place
PAGES = (("#efefef", "black", (67, 3, 125, 61)),
         ("#202124", "white", (70, 0, 128, 64)))


def originals(held_out: bool) -> Iterator[Image.Image]:
    root = unpacked("photographs", PACKAGES)
    if not held_out:
        yield picture.load(str(picture.photograph()))
    for name in NAMES[held_out]:
        yield picture.load(str(min(root.rglob(name))))


def fitted(photo: Image.Image, size: tuple[int, int]) -> Image.Image:
    return ImageOps.fit(photo, size, Image.Resampling.LANCZOS)


def scenes(held_out: bool) -> Iterator[Scene]:
    setter = Typesetter(word for word in words() if len(word) < 9)
    names = itertools.cycle(FONTS[held_out][:3])
    for photo in originals(held_out):
        yield Scene("alone", fitted(photo, SIZE), photos=[WHOLE])
        for paper, ink, (x1, y1, x2, y2) in PAGES:
            page = setter.page(next(names), 11, x1 - 1)
            image = printed("", page, paper, ink).image
            image.paste(fitted(photo, (x2 - x1, y2 - y1)), (x1, y1))
            yield Scene("beside a photograph", image,
                        [((0, 0, x1 - 1, SIZE[1]), page[1])],
                        photos=[(x1, y1, x2, y2)])
