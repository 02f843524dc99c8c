# SPDX-License-Identifier: GPL-2.0-only
"""A screen, and what a person should be able to see in it."""

import functools
from dataclasses import dataclass, field
from pathlib import Path

from PIL import Image, ImageFont

from .. import cache, debian

SIZE = WIDTH, HEIGHT = 128, 64

# From Debian 13 on any host, since 12 lacks Montserrat
FONT_PACKAGES = ("fonts-ipafont-gothic", "fonts-montserrat",
                 "fonts-roboto-unhinted", "fonts-vlgothic")
# From Debian 12, whose versions set the pages of prose
PROSE_PACKAGES = ("fonts-dejavu-core", "fonts-liberation2", "fonts-open-sans")

Box = tuple[int, int, int, int]


@dataclass
class Scene:
    kind: str                   # names the row in which its text counts
    image: Image.Image
    texts: list[tuple[Box, str]] = field(default_factory=list)
    bars: list[tuple[Box, Box]] = field(default_factory=list)  # fill, track
    rows: list[Box] = field(default_factory=list)    # selected, with no text
    papers: list[Box] = field(default_factory=list)  # with nothing on them
    greys: list[Box] = field(default_factory=list)   # with no colour
    photos: list[Box] = field(default_factory=list)
    code: str = ""              # what its QR code says
    large: bool = False         # its text is so large as to need no zoom


def unpacked(name: str, packages: tuple[str, ...], suite: str = debian.SUITE,
             architecture: str = "arm64") -> Path:
    """A directory of the cache with the files of some packages."""
    return cache.entry(
        f"{name}-{cache.key([*packages, suite, architecture])}",
        lambda path: debian.Archive(architecture, suite).unpack(packages,
                                                                path))


@functools.cache
def font_file(name: str) -> str:
    for packages, suite in ((PROSE_PACKAGES, debian.SUITE),
                            (FONT_PACKAGES, "trixie")):
        for path in unpacked("fonts", packages, suite).rglob(f"{name}.?tf"):
            if not path.is_symlink():
                return str(path)
    raise FileNotFoundError(f"no package of the corpus has the font {name}")


def font(name: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(name), size)


def grown(box: Box, margin: int) -> Box:
    return (max(box[0] - margin, 0), max(box[1] - margin, 0),
            min(box[2] + margin, WIDTH), min(box[3] + margin, HEIGHT))
