# SPDX-License-Identifier: GPL-2.0-only
"""Instructions for a commit."""

import functools
import statistics
from collections.abc import Sequence

from PIL import Image, ImageOps

import frames
import meters
import rigs
import table

COMMITS = 9

# A kind of frame, how it is dithered, and the uPD16682A's most as a share of
# ssd130x's
CASES = (("unchanged", "auto", 0.15), ("bitmap glyph", "auto", 0.22),
         ("bitmap text scrolls", "auto", None),
         ("smoothed digit", "auto", 0.5), ("smoothed text", "auto", 4),
         ("Qt window", "auto", None), ("photograph", "auto", 1.25),
         ("raccoon", "ordered", 0.71), ("raccoon", "diffusion", 1.3))


def pixels(rig: rigs.Rig) -> int:
    return rig.size[0] * rig.size[1]


def sequence(rig: rigs.Rig, kind: str) -> Sequence[Image.Image]:
    """Frames to commit in turn."""
    if kind == "unchanged":
        return [frames.photograph(rig.size)]
    if kind == "raccoon":
        photograph = frames.photograph(rig.size)
        return photograph, ImageOps.mirror(photograph)
    if kind == "bitmap glyph":
        return frames.retyped(rig.size)
    if kind == "bitmap text scrolls":
        return frames.scrolling_text(rig.size, COMMITS)[1:]
    return frames.series(kind, rig.size)


@functools.cache
def cost(rig: rigs.Rig, kind: str, dither: str) -> float:
    """Instructions a pixel, without the simulator's share.

    Of different frames it is the mean, so that the dear ones count. Each
    has the least of its commits, since an interrupt only adds to one.
    """
    images = sequence(rig, kind)
    rounds = max(2, COMMITS // len(images))
    with rig.dithering(dither), rig.opened() as prepare:
        prepare(images[-1])()
        counts = [[meters.instructions(rig.board, prepare(image))[0]
                   for image in images] for _ in range(rounds)]
    each: list[float] = [min(commits) for commits in zip(*counts)]
    # The first frame of a scroll follows its last, and is no scroll.
    return statistics.mean(each[kind == "bitmap text scrolls":]) / pixels(rig)


def instructions() -> None:
    columns = [*rigs.OURS, rigs.TURNED[rigs.COMPARED, 90], rigs.UC1701X,
               rigs.SSD130X, rigs.SH1106, rigs.UC1701]
    rows = []
    for kind, dither, limit in CASES:
        # Mainline's drivers do the same work whatever the frame.
        counts = {rig.name: cost(
            rig, kind if rig.ours or rig is rigs.SSD130X else "unchanged",
            dither if rig.ours else "") for rig in columns}
        share = round(counts[rigs.COMPARED] / counts["ssd130x"], 2)
        rows.append([kind if dither == "auto" else f"{kind}, {dither}",
                     *(f"{count:.1f}" for count in counts.values()),
                     table.at_most(share, limit, 2) if limit
                     else f"{share:.2f}"])
    table.show("Instructions a pixel for a commit",
               [*(rig.name for rig in columns), f"{rigs.COMPARED} / ssd130x"],
               rows)
