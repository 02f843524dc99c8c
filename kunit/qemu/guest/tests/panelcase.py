# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of the drivers share: a board, its card, and pictures."""

import contextlib
import errno
import os
import random
import subprocess
import time
import unittest
from pathlib import Path

from PIL import Image, ImageChops

import harness
import kms
import sim

DOT_MATRIX = ("upd16680", "upd16682a", "upd16686", "uc1682")
SIZES = {"upd16680": (100, 51), "upd16682a": (132, 65),
         "upd16686": (128, 128), "uc1682": (104, 80)}

# Longer than any chip takes to drain
DRAINED = 1.3

FBDEV = Path("/sys/module/drm_kms_helper/parameters/fbdev_emulation")


def _on_levels(bits):
    """A table from any byte to the sRGB value of one of a channel's levels."""
    top = (1 << bits) - 1
    return [(255 * (value & top) + top // 2) // top for value in range(256)]


_LEVELS = {bits: _on_levels(bits) for bits in range(1, 6)}

# The uPD16686's greys come in 32nds, so its default ones are not quite even.
_EVEN_GREYS = [{88: 85, 167: 170}.get(v, v) for v in range(256)] * 3


def noise(size, seed=0, bits=(1,)):
    """Random pixels, each exactly on a level, so that none is dithered."""
    rng = random.Random(seed)
    bands = [Image.frombytes("L", size, rng.randbytes(size[0] * size[1]))
             .point(_LEVELS[depth]) for depth in bits]
    return Image.merge("RGB", bands * (3 // len(bands)))


def depth_of(board):
    """The bits of each channel that a board's glass can show."""
    if board.chip == "uc1682":
        return 4, 5, 3
    grey = board.chip == "upd16686" and "nec,monochrome" not in board.props
    return (2,) if grey else (1,)


@contextlib.contextmanager
def no_console():
    """New panels stay dark until a client lights them, which is quicker."""
    if not FBDEV.exists():  # some kernels have the helper as a module
        subprocess.run(["modprobe", "drm_kms_helper"], check=True)
    before = FBDEV.read_text()
    FBDEV.write_text("N")
    try:
        yield
    finally:
        FBDEV.write_text(before)


def icons(*indices, **props):
    """The source of an icons node."""
    return sim.node("icons", {"#address-cells": 1, "#size-cells": 0}, "".join(
        sim.node(f"led@{index:x}", {"reg": index, **props})
        for index in indices))


class Panel:
    """A simulated board with our driver on it, and that driver's card."""

    def __init__(self, board, card, origin):
        self.board, self.card, self.origin = board, card, origin

    def noise(self, seed=0, size=None):
        return noise(size or self.card.size, seed, depth_of(self.board))

    def picture(self):
        """The glass, cut out and turned back to how the client drew it."""
        props = self.board.props
        rotation = props.get("rotation", 0)
        width, height = self.card.size[::-1 if rotation % 180 else 1]
        x, y = self.origin
        glass = self.board.glass().crop((x, y, x + width, y + height))
        if self.board.chip == "upd16686":
            glass = glass.point(_EVEN_GREYS)
        if props.get("flip-horizontal"):
            glass = glass.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
        if props.get("flip-vertical"):
            glass = glass.transpose(Image.Transpose.FLIP_TOP_BOTTOM)
        return glass.rotate(rotation, expand=True)

    def get(self, name):
        return (self.board.sysfs / name).read_text().strip()

    def set(self, name, value):
        with open(self.board.sysfs / name, "wb", buffering=0) as file:
            file.write(str(value).encode())

    @property
    def debugfs(self):
        minor = os.minor(os.stat(self.card.path).st_rdev)
        return Path(f"/sys/kernel/debug/dri/{minor}")

    def counter(self, name):
        return int((self.debugfs / name).read_text())


class PanelCase(unittest.TestCase):
    @contextlib.contextmanager
    def panel(self, chip, bus="spi", glass=None, console=False, **options):
        """A bound panel. glass is (width, height[, SEG, COM])."""
        note = f"with the {chip} on {bus}, glass {glass}, {options}"
        if glass:
            options["extra"] = (options.get("extra", "")
                                + sim.panel_timing(*glass))
        origin = glass[2:] if glass and glass[2:] else (0, 0)
        try:
            with contextlib.ExitStack() as stack:
                with contextlib.nullcontext() if console else no_console():
                    board = stack.enter_context(
                        sim.Board(chip, bus, **options))
                self.assertTrue(board.bound, "the driver did not bind")
                card = stack.enter_context(kms.Card(board.sysfs))
                yield Panel(board, card, origin)
        except Exception as error:
            error.add_note(note)
            raise

    def assert_logged(self, pattern):
        self.assertRegex("\n".join(harness.kernel_log()), pattern)

    def assert_refuses(self, panel, name, values, allowed):
        """An attribute refuses each value, says why, and changes nothing."""
        before = panel.get(name)
        panel.board.reset_counters()
        for value in values:
            harness.forget_kernel_log()
            with self.assertRaises(OSError, msg=repr(value)) as caught:
                panel.set(name, value)
            self.assertEqual(caught.exception.errno, errno.EINVAL)
            self.assert_logged(f"{name} must (be|have) {allowed}")
        self.assertEqual(panel.get(name), before)
        self.assertEqual(panel.board.counters().bytes, 0)

    def assert_same(self, actual, expected):
        self.assertEqual(actual.size, expected.size)
        box = ImageChops.difference(actual, expected.convert("RGB")).getbbox()
        if box:
            self.fail(f"the glass is wrong within {box}")

    def assert_shows(self, panel, expected):
        self.assert_same(panel.picture(), expected)

    def assert_soon_shows(self, panel, expected, seconds):
        deadline = time.monotonic() + seconds
        while (time.monotonic() < deadline
               and panel.picture().tobytes() != expected.tobytes()):
            time.sleep(min(0.1, max(0, deadline - time.monotonic())))
        self.assert_shows(panel, expected)
