# SPDX-License-Identifier: GPL-2.0-only
"""Read the demo's photograph, or any picture of the user's, as plain RGB."""

import bz2
import contextlib
import os
import shutil
import warnings
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageCms, ImageOps, UnidentifiedImageError

from . import cache, debian
from .host import Error

FACE = "usr/lib/python3/dist-packages/scipy/misc/face.dat"
FACE_SIZE = (1024, 768)


def photograph() -> Path:
    """A raccoon by Judy Weggelaar, in the public domain, as SciPy ships it."""
    def fill(path: Path) -> None:
        package = path / "package"
        package.mkdir()
        debian.Archive().unpack(["python3-scipy"], package)
        pixels = bz2.decompress((package / FACE).read_bytes())
        Image.frombytes("RGB", FACE_SIZE, pixels).save(path / "face.png")
        shutil.rmtree(package)

    return cache.entry("photograph", fill) / "face.png"


@contextlib.contextmanager
def quiet() -> Iterator[None]:
    """Keep Pillow's warnings, and libtiff's own, off the terminal."""
    saved = os.dup(2)
    with open(os.devnull, "wb") as null, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        os.dup2(null.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(saved, 2)
            os.close(saved)


def eight_bits(image: Image.Image) -> Image.Image:
    """Scale a deep grey picture, which Pillow's convert() would clip."""
    floating = image.mode == "F"
    key = image.info.get("transparency")
    if not floating:
        image = image.convert("I")
    values = image.convert("F")
    # These modes do not say what white is: take the first scale that fits.
    top = values.getextrema()[1]
    white = next((scale for scale in ((1, 255, 65535) if floating else [65535])
                  if top <= scale), top)
    grey = values.point(lambda value: value * (255 / white) + 0.5).convert("L")
    if key is not None:
        grey.putalpha(image.point([255 * (value != key)
                                   for value in range(65536)], "L"))
    grey.info = {}
    return grey


def flatten(image: Image.Image) -> Image.Image:
    """RGB, on white where the picture is transparent."""
    if image.mode == "F" or image.mode.startswith("I"):
        image = eight_bits(image)
    elif image.mode == "LAB":
        image = ImageCms.profileToProfile(
            image, ImageCms.createProfile("LAB"),
            ImageCms.createProfile("sRGB"), outputMode="RGB")
    paper = Image.new("RGBA", image.size, "white")
    return Image.alpha_composite(paper, image.convert("RGBA")).convert("RGB")


def load(name: str) -> Image.Image:
    """The first frame of a picture, upright."""
    try:
        with quiet(), Image.open(os.path.expanduser(name)) as image:
            image.load()
            # Pillow turns a TIFF as it loads it, but may leave the tag.
            if image.format != "TIFF":
                image = ImageOps.exif_transpose(image)
            return flatten(image)
    except UnidentifiedImageError:
        reason = "not a picture in a format that Pillow reads"
    except Exception as error:  # Pillow's decoders raise all kinds
        reason = (getattr(error, "strerror", None)
                  or f"cannot decode this picture: {error}")
    raise Error(" ".join(f"{name}: {reason}".splitlines()))


def placed(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    """In the middle of a white glass. Only what does not fit is scaled."""
    if image.width > size[0] or image.height > size[1]:
        return ImageOps.pad(image, size, Image.Resampling.LANCZOS, "white")
    glass = Image.new("RGB", size, "white")
    glass.paste(image, ((size[0] - image.width) // 2,
                        (size[1] - image.height) // 2))
    return glass
