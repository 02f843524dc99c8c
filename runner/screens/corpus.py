# SPDX-License-Identifier: GPL-2.0-only
"""All of the scenes."""

from . import lettering, lvgl, photographs, qt, widgets
from .scene import Scene

SOURCES = (qt.scenes, lvgl.scenes, lettering.prose, lettering.papers,
           lettering.digits, lettering.kanji, widgets.bars, widgets.lists,
           widgets.codes, photographs.scenes)

# Each batch has its own fonts, colours and photographs. Whoever tunes the rule
# on the held-out one moves it to TUNED, and makes a new one.
TUNED, HELD_OUT = (0, 1, 2), (3,)


def scenes(*batches: int) -> list[Scene]:
    return [scene for source in SOURCES for batch in batches
            for scene in source(batch)]
