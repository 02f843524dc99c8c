# SPDX-License-Identifier: GPL-2.0-only
"""Build a driver of a newer Linux, to judge a model or to compare with."""

from pathlib import Path

from . import kernels, modules
from .host import TOP

ST7571_SERIES = "7.3"


def st7571(kernel: kernels.Kernel) -> list[Path]:
    """Build st7571-i2c, which binds to sitronix,st7567, for 6.12 or 7.3."""
    return modules.build_other(kernel, TOP / "runner/st7571",
                               f"MAINLINE={kernels.source(ST7571_SERIES)}")
