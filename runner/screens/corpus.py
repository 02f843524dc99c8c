# SPDX-License-Identifier: GPL-2.0-only
"""All of the scenes."""

from . import lettering, lvgl, photographs, qt, widgets
from .scene import Scene

SOURCES = (qt.scenes, lvgl.scenes, lettering.prose, lettering.papers,
           lettering.digits, lettering.kanji, widgets.bars, widgets.lists,
           widgets.codes, photographs.scenes)


def scenes(held_out: bool) -> list[Scene]:
    """Those that the rule was tuned on, or those that it was not."""
    return [scene for source in SOURCES for scene in source(held_out)]
