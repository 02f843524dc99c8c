# SPDX-License-Identifier: GPL-2.0-only
"""Screens that LVGL draws.

Debian has no package of the library, but its unl0kr is built on it. That
draws a window larger than the glass, and the scenes are parts of it.
"""

import itertools
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from .. import debian, host
from .scene import HEIGHT, WIDTH, Box, Scene, unpacked

WINDOW = 480, 400
DPI = 100
PATIENCE = 60  # seconds
SETTINGS = """[general]
animations=false
[keyboard]
autohide=false
[input]
keyboard=false
pointer=false
touchscreen=false
[theme]
default={}
"""

# For each family of themes: a part's corner, and the box and text in it
PARTS: dict[str, list[tuple[int, int, Box, str]]] = {
    "breezy": [(56, 68, (14, 16, 97, 52), "Enter"),
               (142, 68, (15, 16, 82, 55), "pass"),
               (0, 336, (10, 18, 70, 51), "123")],
    "pmos": [(56, 72, (17, 16, 99, 52), "Enter"),
             (144, 72, (15, 16, 82, 54), "pass"),
             (0, 336, (16, 14, 76, 47), "123")]}


def window(theme: str) -> Image.Image:
    root = unpacked("lvgl", ("unl0kr",), "trixie", debian.host_architecture())
    with tempfile.TemporaryDirectory() as name:
        shim, settings, pixels = (Path(name, file) for file in "abc")
        host.run("gcc", "-shared", "-fPIC", f"-DWIDTH={WINDOW[0]}",
                 f"-DHEIGHT={WINDOW[1]}", "-o", shim,
                 Path(__file__).with_name("framebuffer.c"))
        settings.write_text(SETTINGS.format(theme))
        pixels.write_bytes(bytes(4 * WINDOW[0] * WINDOW[1]))
        with host.start("env", f"LD_PRELOAD={shim}", f"FRAMEBUFFER={pixels}",
                        root / "usr/bin/unl0kr", "-C", settings, "-d",
                        str(DPI), output=subprocess.DEVNULL) as program:
            # It draws from the top down, and sets each pixel's fourth byte.
            deadline = time.monotonic() + PATIENCE
            while not (data := pixels.read_bytes())[-1]:
                if program.poll() is not None or time.monotonic() > deadline:
                    program.kill()
                    raise host.Error(f"unl0kr did not draw its theme {theme}")
                time.sleep(0.05)
            program.kill()
    return Image.frombytes("RGB", WINDOW, data, "raw", "BGRX")


def scenes(batch: int) -> Iterator[Scene]:
    """It has only two families of themes, so none is left to hold out."""
    for family, shade in itertools.product(list(PARTS)[batch:batch + 1],
                                           ("light", "dark")):
        whole = window(f"{family}-{shade}")
        for x, y, box, text in PARTS[family]:
            yield Scene("LVGL", whole.crop((x, y, x + WIDTH, y + HEIGHT)),
                        [(box, text)], large=True)
