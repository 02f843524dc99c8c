# SPDX-License-Identifier: GPL-2.0-only
"""Add up the judges' findings on a set of glasses, beside their targets."""

import statistics
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from PIL import Image

from . import judges
from .scene import Scene

MIN_BAR_DIFFERENCE = 0.25
MAX_TINT = 8    # the UC1682's nearest to any grey is within 7

# A row's least, on every glass. Any other text must reach TEXT.
TEXT = 93
TARGETS = {"text: prose": 94.7, "text: large digits": 90,
           "text: in a bar": 90, "QR codes": 93, "bars": 100,
           "selected rows": 100, "clean paper": 100, "neutral greys": 100,
           "photographs, mean dB": 28, "photographs, worst dB": 25,
           "beside text, mean dB": 28, "beside text, worst dB": 25}
KANJI, KANJI_BELOW_ROUNDING = "text: kanji", 5

Scores = dict[str, float]


def texts(scenes: Sequence[Scene], glasses: Sequence[Image.Image]) -> Scores:
    wrong: dict[str, int] = defaultdict(int)
    total: dict[str, int] = defaultdict(int)
    for language in "eng", "jpn":
        found = [(scene.kind, "".join(text.split()), judges.sheet(
                      glass.crop(box), 1 if scene.large else judges.ZOOM))
                 for scene, glass in zip(scenes, glasses)
                 if (scene.kind == "kanji") == (language == "jpn")
                 for box, text in scene.texts]
        seen = judges.read([sheet for _, _, sheet in found], language)
        for (kind, wanted, _), text in zip(found, seen, strict=True):
            wrong[kind] += judges.mistakes(wanted, text)
            total[kind] += len(wanted)
    return {f"text: {kind}": 100 - 100 * wrong[kind] / total[kind]
            for kind in total}


def score(scenes: Sequence[Scene], glasses: Sequence[Image.Image],
          colour: bool) -> Scores:
    """Percentages, but for the photographs."""
    passed: dict[str, list[bool]] = defaultdict(list)
    decibels: dict[str, list[float]] = defaultdict(list)
    for scene, glass in zip(scenes, glasses, strict=True):
        if scene.code:
            passed["QR codes"].append(scene.code in judges.scan(glass))
        passed["bars"] += [judges.difference(glass, *bar) >= MIN_BAR_DIFFERENCE
                           for bar in scene.bars]
        passed["selected rows"] += [judges.is_marked(glass, row)
                                    for row in scene.rows]
        passed["clean paper"] += [judges.is_clean(glass, paper)
                                  for paper in scene.papers]
        passed["neutral greys"] += [judges.tint(glass, grey) <= MAX_TINT
                                    for grey in scene.greys if colour]
        decibels["beside text" if scene.texts else "photographs"] += [
            judges.psnr(scene.image, glass, photo, not colour)
            for photo in scene.photos]

    scores = texts(scenes, glasses)
    scores |= {name: 100 * statistics.mean(results)
               for name, results in passed.items() if results}
    for name, values in sorted(decibels.items(), reverse=True):
        if values:
            scores[f"{name}, mean dB"] = statistics.mean(values)
            scores[f"{name}, worst dB"] = min(values)
    return scores


def target(name: str, rounding: Scores) -> float:
    if name == KANJI:
        return rounding[name] - KANJI_BELOW_ROUNDING
    return TARGETS.get(name, TEXT)


def contact_sheet(columns: Sequence[Sequence[Image.Image]],
                  path: Path) -> None:
    """A row for each scene, at twice its size."""
    width, height = (2 * side + 4 for side in columns[0][0].size)
    page = Image.new("RGB", (width * len(columns) + 4,
                             height * len(columns[0]) + 4), "gray")
    for x, column in enumerate(columns):
        for y, image in enumerate(column):
            page.paste(image.resize((width - 4, height - 4),
                                    Image.Resampling.NEAREST),
                       (4 + x * width, 4 + y * height))
    page.save(path, optimize=True)
