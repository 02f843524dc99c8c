# SPDX-License-Identifier: GPL-2.0-only
"""Bind, draw and unbind, load and unload, over and over, and look for leaks.

The rounds are shared out among the chips. kmemleak is slow, so the short form
has it for one test only.
"""

import contextlib
import itertools
import subprocess

import harness
from faultcase import ALL_CHIPS, FaultCase, opened, varied_bus, wire
from panelcase import no_console
from simchips import CHIPS

BINDS = 1000 if harness.SOAK else 10
LOADS = 100 if harness.SOAK else 2


class Soak(FaultCase):
    def boards(self, count):
        """A board for each chip that gets a round, as yet with no panel."""
        return [self.enterContext(wire(chip, varied_bus(chip), panel=False))
                for chip in ALL_CHIPS[:count]]

    def draw_and(self, board, seed, leave):
        """Every other client is still there when the driver leaves."""
        self.assertTrue(board.bound)
        with opened(board) as panel:
            image = panel.noise(seed)
            panel.card.show(image)
            self.assert_shows(panel, image)
            if seed % 2:
                panel.card.close()
            leave()
        self.assert_off(board)
        self.assert_unseen(board)

    def test_bind_and_unbind(self):
        boards = self.boards(BINDS)
        for board in boards:
            with no_console():
                board.add_panel()
            board.unbind()

        for count, board in zip(range(BINDS), itertools.cycle(boards)):
            lap = count // len(boards)
            if lap % 10 == 0:
                board.fail_supply("vdd")
                self.assertFalse(board.bind())
                board.fail_supply("vdd", 0)
            with no_console() if lap % 5 else contextlib.nullcontext():
                board.bind()
            self.draw_and(board, lap, board.unbind)

    @harness.with_kmemleak
    def test_load_and_unload(self):
        boards = self.boards(LOADS)
        for count, board in zip(range(LOADS), itertools.cycle(boards)):
            board.add_panel()
            self.draw_and(board, count // len(boards), lambda: subprocess.run(
                ["rmmod", CHIPS[board.chip].module], check=True))
            board.remove_panel()
            self.unload()
        self.assertEqual(harness.leaks(), "")

    def unload(self):
        with open("/proc/modules") as listing:
            users, = (line.split()[3] for line in listing
                      if line.startswith("stnlcd "))
        subprocess.run(["rmmod", *users.strip("-").replace(",", " ").split(),
                        "stnlcd"], check=True)
