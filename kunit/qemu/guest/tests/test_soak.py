# SPDX-License-Identifier: GPL-2.0-only
"""Bind, draw and unbind, load and unload, over and over, and look for leaks.

The rounds are shared out among the chips. Only the long form has kmemleak,
whose scans take longer than all the rest of the short one.
"""

import itertools
import subprocess

import harness
import kms
import sim
from faultcase import GLASS, FaultCase, icon_nodes
from panelcase import DOT_MATRIX, Panel

BINDS = 1000 if harness.SOAK else 8
LOADS = 100 if harness.SOAK else 2


class Soak(FaultCase):
    def tearDown(self):
        if harness.SOAK:
            self.assertEqual(harness.leaks(), "")

    def boards(self):
        """One of each chip, as yet without its panel."""
        return [self.enterContext(sim.Board(
            chip, "stb" if chip == "upd16680" else "spi", backlight=True,
            extra=icon_nodes(chip) + sim.panel_timing(*GLASS), panel=False))
            for chip in DOT_MATRIX]

    def draw_and(self, board, seed, leave):
        """Every other client is still there when the driver leaves."""
        self.assertTrue(board.bound)
        with kms.Card(board.sysfs) as card:
            panel = Panel(board, card, (0, 0))
            image = panel.noise(seed)
            card.show(image)
            self.assert_shows(panel, image)
            if seed % 2:
                card.close()
            leave()
        self.assert_off(board)
        self.assert_unseen(board)

    def test_bind_and_unbind(self):
        boards = self.boards()
        for board in boards:
            board.add_panel()
            board.unbind()

        for count, board in zip(range(BINDS), itertools.cycle(boards)):
            lap = count // len(boards)
            if lap % 10 == 0:
                board.fail_supply("vdd")
                self.assertFalse(board.bind())
                board.fail_supply("vdd", 0)
            board.bind()
            self.draw_and(board, lap, board.unbind)

    def test_load_and_unload(self):
        boards = self.boards()
        for count, board in zip(range(LOADS), itertools.cycle(boards)):
            board.add_panel()
            self.draw_and(board, count // len(boards), lambda: subprocess.run(
                ["rmmod", board.chip], check=True))
            board.remove_panel()
            self.unload()

    def unload(self):
        with open("/proc/modules") as listing:
            users, = (line.split()[3] for line in listing
                      if line.startswith("stnlcd "))
        subprocess.run(["rmmod", *users.strip("-").replace(",", " ").split(),
                        "stnlcd"], check=True)
