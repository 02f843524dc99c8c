# SPDX-License-Identifier: GPL-2.0-only
"""Where the bus can read, a refresh notices a chip that has lost its state."""

import time

from faultcase import FaultCase, only, per_chip, slow
from panelcase import readable
from simchips import DOT_MATRIX, cases
from simtree import buses

# Where a chip has no status, the look itself takes a command.
LOOKING = cases("after_look")

RATE_LIMIT = 5


@per_chip
class Watch(FaultCase):
    def watched(self, chip, **options):
        bus = buses(chip, "parallel")[0]
        return self.lit(chip, bus, props=readable(bus), **options)

    def lose_power(self, panel):
        """Between two refreshes."""
        period = panel.get("refresh_ms")
        panel.set("refresh_ms", 0)
        panel.board.unplug()
        panel.board.replug()
        time.sleep(0.02)
        panel.board.reset_counters()
        panel.set("refresh_ms", period)

    def assert_restarted(self, panel, recoveries):
        deadline = time.monotonic() + 3
        while (panel.counter("recoveries") < recoveries
               and time.monotonic() < deadline):
            time.sleep(0.05)
        time.sleep(0.05)
        self.assert_well(panel)
        self.assertEqual(panel.board.counters().garbage, 0)
        self.assertEqual(panel.counter("recoveries"), recoveries)
        self.assert_breaches_within(panel.board, *LOOKING[panel.board.chip])

    @slow
    @only([chip for chip in DOT_MATRIX if buses(chip, "parallel")])
    def each_loss_of_power(self, chip):
        with self.watched(chip) as panel:
            board = panel.board
            board.reset_counters()
            panel.set("refresh_ms", 800)
            time.sleep(1)
            counters = board.counters()
            self.assertGreater(counters.bytes, 500)
            self.assertEqual((counters.disturbances, counters.resets), (0, 0))

            self.lose_power(panel)
            self.assert_restarted(panel, 1)
            self.assertEqual(board.counters().resets, 1)

    def test_an_absent_chip_counts_once_it_is_back(self):
        for chip, floating in ("upd16682a", "high"), ("uc1682", "low"):
            time.sleep(RATE_LIMIT)
            with self.watched(chip, floating=floating) as panel:
                board = panel.board
                panel.set("refresh_ms", 1000)
                board.unplug()
                time.sleep(4)
                self.assertEqual(panel.counter("recoveries"), 0)
                self.assertFalse(board.state()["backlight"])
                self.assert_said_once(board, "the check of the chip")

                # Just after an attempt, so that the chip has time to start
                errors = panel.counter("errors")
                while panel.counter("errors") == errors:
                    time.sleep(0.05)
                board.replug()
                board.reset_counters()
                self.assert_restarted(panel, 1)

    def test_a_late_read_is_no_loss(self):
        with self.watched("upd16680",
                          chip_props={"stnlcd,late-read": True}) as panel:
            panel.set("refresh_ms", 100)
            time.sleep(0.25)
            self.assertEqual(panel.counter("errors"), 0)

    def test_standby_is_watched_too(self):
        with self.watched("upd16686") as panel:
            panel.set("blank_mode", "standby")
            panel.card.commit(active=False)
            panel.set("refresh_ms", 500)
            time.sleep(0.7)
            self.assertEqual(panel.counter("errors"), 0)
            self.lose_power(panel)
            time.sleep(0.7)
            self.assertEqual(panel.counter("recoveries"), 1)
            self.assert_breaches_within(panel.board, *LOOKING["upd16686"])

    def test_either_of_a_pair(self):
        with self.watched("upd16682a", pair=True, glass=(200, 16)) as panel:
            panel.set("refresh_ms", 800)
            for slave in 0, 1:
                panel.board.control(f"lose {slave}")
                panel.board.reset_counters()
                time.sleep(1.2)
                self.assert_shows(panel, panel.image)
                self.assertEqual(panel.board.counters().resets, 1)
                self.assertEqual(panel.counter("recoveries"), slave + 1)
