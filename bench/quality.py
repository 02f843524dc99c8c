# SPDX-License-Identifier: GPL-2.0-only
"""How close the glass comes to a photograph, seen from too far for dots."""

import math
from array import array
from collections.abc import Iterator

from PIL import Image, ImageDraw, ImageMath

import frames
import rigs
import table
from simchips import CHIPS

SIGMA = 1.5
RADIUS = 6
REC_709 = 0.2126, 0.7152, 0.0722
LINEAR = [v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4
          for v in (value / 255 for value in range(256))]

# Each chip's targets for ordered dithering and for diffusion
MIN_DB = {chip: case["least_db"] for chip, case in rigs.CASES.items()
          if "least_db" in case}
BITS = {chip: tuple(CHIPS[chip].depth) for chip in MIN_DB}
COLUMNS = "original", "mainline's rounding", "ordered", "diffusion", "auto"
AUTO_LOSS_DB = 0.3

PICTURED = 4  # columns: on a photograph, auto looks like ordered
ZOOM = 2
MARGIN = 16


def light(image: Image.Image, grey: bool) -> list[Image.Image]:
    """Linear light: the luminance, or red, green and blue."""
    bands = [band.point(LINEAR, "F") for band in image.split()]
    if not grey:
        return bands
    return [ImageMath.eval("r * {} + g * {} + b * {}".format(*REC_709),
                           dict(zip("rgb", bands)))]


def blur_rows(band: Image.Image) -> Image.Image:
    """Pillow's own blur has only 8 bits. Beyond an edge is its reflection."""
    width, height = band.size
    wide = Image.new("F", (width + 2 * RADIUS, height))
    mirrored = band.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
    for part, x in (mirrored, -width), (band, 0), (mirrored, width):
        wide.paste(part, (RADIUS + x, 0))

    bell = [math.exp(-(d / SIGMA) ** 2 / 2)
            for d in range(-RADIUS, RADIUS + 1)]
    total = Image.new("F", band.size)
    for x, weight in enumerate(bell):
        total = ImageMath.eval("total + part * weight", total=total,
                               part=wide.crop((x, 0, x + width, height)),
                               weight=weight / sum(bell))
    return total


def psnr(original: Image.Image, shown: Image.Image, grey: bool) -> float:
    errors = array("f")
    for a, b in zip(light(original, grey), light(shown, grey)):
        error = blur_rows(ImageMath.eval("a - b", a=a, b=b))
        error = blur_rows(error.transpose(Image.Transpose.TRANSPOSE))
        errors.frombytes(error.tobytes())
    return -10 * math.log10(math.hypot(*errors) ** 2 / len(errors))


def top_bits(image: Image.Image, bits: int) -> Image.Image:
    return image.point(
        lambda value: round((value >> 8 - bits) * 255 / (2 ** bits - 1)))


def rounded(image: Image.Image, bits: tuple[int, ...]) -> Image.Image:
    """As DRM's format helpers do it: (3R + 6G + B) / 10, and the top bits."""
    if len(bits) == 3:
        return Image.merge("RGB", list(map(top_bits, image.split(), bits)))
    grey = ImageMath.eval("convert((3 * r + 6 * g + b) / 10, 'L')",
                          dict(zip("rgb", image.split())))
    return top_bits(grey, bits[0]).convert("RGB")


def pictures(rig: rigs.Rig) -> Iterator[Image.Image]:
    """One for each of COLUMNS"""
    original, bits = frames.photograph(rig.size), BITS[rig.name]
    yield original
    yield rounded(original, bits)
    with rig.opened() as prepare:
        for dither in COLUMNS[2:]:
            (rig.board.sysfs / "dither").write_text(dither)
            prepare(original)()
            # A palette only comes near to evenly spaced greys.
            yield top_bits(rig.glass(), 2) if bits == (2,) else rig.glass()


def sheet(rows: dict[str, list[Image.Image]]) -> Image.Image:
    step = max(row[0].width for row in rows.values()) * ZOOM + MARGIN
    heights = [row[0].height * ZOOM + MARGIN for row in rows.values()]
    page = Image.new("RGB", (step * PICTURED + MARGIN,
                             sum(heights) + MARGIN), "white")
    for index, (chip, row) in enumerate(rows.items()):
        for column, image in enumerate(row[:PICTURED]):
            x, y = MARGIN + column * step, MARGIN + sum(heights[:index])
            page.paste(image.resize((image.width * ZOOM, image.height * ZOOM),
                                    Image.Resampling.NEAREST), (x, y))
            label = f"{chip}, {COLUMNS[column]}" if column else COLUMNS[0]
            ImageDraw.Draw(page).text((x, y - 12), label, "black")
    return page


def quality() -> None:
    shown = {rig.name: list(pictures(rig)) for rig in rigs.OURS
             if rig.name in BITS}
    rows = []
    for chip, (original, *others) in shown.items():
        mainline, *ours = (psnr(original, image, len(BITS[chip]) == 1)
                           for image in others)
        floors = *MIN_DB[chip], ours[0] - AUTO_LOSS_DB
        rows.append([chip, f"{mainline:.1f}",
                     *(table.at_least(db, least, 1)
                       for db, least in zip(ours, floors))])
    table.show(f"PSNR in dB, in linear light, after a blur of sigma {SIGMA}",
               COLUMNS[1:], rows)
    sheet(shown).save(frames.WORK / "dithering.png", optimize=True)
