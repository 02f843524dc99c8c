# SPDX-License-Identifier: GPL-2.0-only
"""Photographs, alone and beside text. Each package credits its own."""

import itertools
from collections.abc import Iterator

from PIL import Image, ImageOps

from .. import picture
from .lettering import FONTS, WHOLE, Typesetter, printed, words
from .scene import SIZE, Scene, unpacked

SAMPLES = ("python-matplotlib-data", "python3-skimage", "python3-sklearn")
# For each batch. The first also has the raccoon.
PACKAGES = (SAMPLES, SAMPLES, ("mate-backgrounds",),
            ("lomiri-wallpapers-16.04",))
NAMES = (("astronaut.png", "camera.png", "coffee.png", "rocket.jpg",
          "china.jpg", "moon.png", "gravel.png"),
         ("chelsea.png", "motorcycle_left.png", "coins.png", "flower.jpg",
          "grace_hopper.jpg", "brick.png", "ihc.png"),
         ("Dune.jpg", "Garden.jpg", "GreenMeadow.jpg", "LadyBird.jpg",
          "Storm.jpg", "TwoWings.jpg", "YellowFlower.jpg"),
         ("Bridge_*.jpg", "Dragonfly_*.jpg", "Wine_*.jpg", "aitzgorri_*.jpg",
          "friends_*.jpg", "picosdeeuropa_*.jpg", "sunset_*.jpg"))
# Paper, ink, and the photograph's place
PAGES = (("#efefef", "black", (67, 3, 125, 61)),
         ("#202124", "white", (70, 0, 128, 64)))


def originals(batch: int) -> Iterator[Image.Image]:
    root = unpacked("photographs", PACKAGES[batch])
    if not batch:
        yield picture.load(str(picture.photograph()))
    for name in NAMES[batch]:
        yield picture.load(str(min(root.rglob(name))))


def fitted(photo: Image.Image, size: tuple[int, int]) -> Image.Image:
    return ImageOps.fit(photo, size, Image.Resampling.LANCZOS)


def scenes(batch: int) -> Iterator[Scene]:
    setter = Typesetter(word for word in words() if len(word) < 9)
    names = itertools.cycle(FONTS[batch][:3])
    for photo in originals(batch):
        yield Scene("alone", fitted(photo, SIZE), photos=[WHOLE])
        for paper, ink, (x1, y1, x2, y2) in PAGES:
            page = setter.page(next(names), 11, x1 - 1)
            image = printed("", page, paper, ink).image
            image.paste(fitted(photo, (x2 - x1, y2 - y1)), (x1, y1))
            yield Scene("beside a photograph", image,
                        [((0, 0, x1 - 1, SIZE[1]), page[1])],
                        photos=[(x1, y1, x2, y2)])
