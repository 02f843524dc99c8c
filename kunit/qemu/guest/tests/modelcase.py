# SPDX-License-Identifier: GPL-2.0-only
"""RawCase for chips with shades, and for tests that go through many boards."""

import time

from PIL import Image, ImageChops

from simcase import RawCase


class ModelCase(RawCase):
    ground = "white"  # how the glass looks where nothing is shown

    def make(self, bus="spi", **options):
        """Make a board in place of the last one."""
        self.doCleanups()
        return super().make(bus, **options)

    def wait(self, ms):
        """A test of too short a wait must leave several ms to spare: its own
        steps, and the kernel's work in the background, take time too."""
        time.sleep(ms / 1000)

    def colours(self):
        """The colour of each dot that differs from the ground, by (x, y)."""
        glass = self.board.glass()
        ground = Image.new("RGB", glass.size, self.ground)
        left, top, right, bottom = ImageChops.difference(
            glass, ground).getbbox() or (0, 0, 0, 0)
        blank = ground.tobytes()[:3 * glass.width]
        rows = [y for y in range(top, bottom) if glass.crop(
            (0, y, glass.width, y + 1)).tobytes() != blank]
        return {(x, y): glass.getpixel((x, y))
                for y in rows for x in range(left, right)
                if glass.getpixel((x, y)) != ground.getpixel((x, y))}

    def expect_state(self, **values):
        state = self.board.state()
        self.assertEqual({key: state[key] for key in values}, values)
