# SPDX-License-Identifier: GPL-2.0-only
"""Typical frames for a glass of any size, which the benchmark times."""

from PIL import Image, ImageDraw

from . import photographs, qt
from .lettering import Typesetter, printed, words
from .scene import SIZE, font

PAPER, INK = "#efefef", "black"
# In the midst of the text, and at each even offset from a tile's edge
PLACES = (24, 14), (42, 28), (60, 14), (78, 28)


def tiled(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    page = Image.new("RGB", size)
    for x in range(0, size[0], SIZE[0]):
        for y in range(0, size[1], SIZE[1]):
            page.paste(image, (x, y))
    return page


def counting(page: Image.Image) -> list[Image.Image]:
    """Each frame has one other digit than the last, and so has the first."""
    def with_digits(digits: str) -> Image.Image:
        image = page.copy()
        for (x, y), digit in zip(PLACES, digits):
            image.paste(PAPER, (x, y, x + 7, y + 14))
            ImageDraw.Draw(image).text((x, y), digit, INK,
                                       font("DejaVuSans", 11))
        return image

    return [with_digits(new[:n] + old[n:])
            for old, new in (("4716", "3805"), ("3805", "4716"))
            for n in range(len(PLACES))]


def frames(size: tuple[int, int]) -> dict[str, list[Image.Image]]:
    setter = Typesetter(words())
    pages = [tiled(printed("", setter.page("DejaVuSans", 11), PAPER,
                           INK).image, size) for _ in range(4)]
    photos = [photographs.fitted(photo, size)
              for photo in photographs.originals(0)]
    return {
        "smoothed text": pages,
        "smoothed digit": counting(pages[0]),
        "Qt window": [qt.draw(layout, qt.Look(theme, size=size))
                      for layout in (qt.form, qt.menu)
                      for theme in (qt.LIGHT, qt.DARK)],
        "photograph": photos}
