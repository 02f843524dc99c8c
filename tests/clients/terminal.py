# SPDX-License-Identifier: GPL-2.0-only
"""Put the kernel's console into a known state, and write on it."""

import fcntl
import os
import time
from pathlib import Path

from PIL import Image

from stage import POLL_S, Failure, Stage

TTY = Path("/dev/tty1")
RESET = "\033]R\033c"  # the palette, then all else
HIDE_CURSOR = "\033[?25l"
WAKE = "\033[13]"
KDSETMODE, KD_TEXT = 0x4b3a, 0


def clear(stage: Stage) -> None:
    """Show an empty tty1, whose cursor will not spoil a picture."""
    stage.run("busybox chvt 1")
    with TTY.open("wb") as tty:  # as a program that was killed may not have
        fcntl.ioctl(tty, KDSETMODE, KD_TEXT)
    TTY.write_text(RESET + HIDE_CURSOR)
    stage.expect("an empty console", Image.new("RGB", stage.size))


def write(stage: Stage, text: str) -> Image.Image:
    """Clear the console and write on it. Returns the glass."""
    clear(stage)
    TTY.write_text(text)
    stage.wait_for("the text", lambda: stage.glass().getbbox())
    time.sleep(5 * POLL_S)
    return stage.glass()


def keep_font(stage: Stage) -> None:
    """Bring the present font back when the check ends."""
    stage.run(f"setfont -C {TTY} -O kept.psf")
    stage.callback(stage.run, f"setfont -C {TTY} kept.psf")


def expect_size(columns: int, rows: int) -> None:
    with TTY.open("wb") as tty:
        size = tuple(os.get_terminal_size(tty.fileno()))
    if size != (columns, rows):
        raise Failure(f"the console is {size}, not {columns, rows}")
