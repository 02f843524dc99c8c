# SPDX-License-Identifier: GPL-2.0-only
"""Many panels at once, on one bus and two CPUs."""

import random
import time

import harness
from faultcase import ALL_CHIPS, FaultCase, threads
from simchips import CHIPS

ROUNDS = 100 if harness.SOAK else 5


@harness.needs(cpus=2)
class ManyPanels(FaultCase):
    def on_one_bus(self, chips):
        first = self.enterContext(self.lit(chips[0], "spi", wire_time=True))
        return [first] + [self.enterContext(
            self.lit(chip, "spi", share=first.board, chip_select=n))
            for n, chip in enumerate(chips[1:], 1)]

    def animate(self, panel):
        """A thread that draws at random times, mostly close together."""
        def run():
            rng = random.Random(panel.board.name)
            for _ in range(ROUNDS):
                self.draw(panel, panel.noise(rng.random()))
                self.assert_shows(panel, panel.image)
                time.sleep(rng.choice((0, 0.001, 0.01, 0.3)))

        return run

    def test_every_chip_on_one_bus(self):
        # One variant for each driver, as a host has only eight chip selects
        chips = {CHIPS[chip].module: chip for chip in ALL_CHIPS
                 if "spi" in CHIPS[chip].buses}
        panels = self.on_one_bus(list(chips.values())[:8])
        with threads(*map(self.animate, panels)):
            pass
        for panel in panels:
            self.assert_well(panel)

    def test_a_twin_is_left_in_peace(self):
        twin, troubled = self.on_one_bus(["upd16682a"] * 2)
        twin.board.take_events()
        with threads(self.animate(twin)):
            troubled.board.fail_transfer(2, after_bytes=1, lasting=True)
            self.draw(troubled, troubled.noise(1))
            time.sleep(0.1)
            troubled.board.heal()
            time.sleep(1)
            self.assert_well(troubled)
            troubled.board.unbind()
        self.assert_well(twin)
        self.assertEqual(twin.board.take_events(), [])
        self.assertEqual(twin.counter("errors"), 0)
