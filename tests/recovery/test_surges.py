# SPDX-License-Identifier: GPL-2.0-only
"""A chip loses its state unnoticed, to a surge or a loose cable."""

import errno
import time

import harness
from faultcase import CONTRAST, FaultCase, bare, per_chip, slow
from simchips import cases

# The driver cannot know that a chip has lost its state, and a refresh must not
# blank a healthy one. So it leaves out the reset and the waits, and changes
# registers one by one under a running display. These are the breaches that
# each chip then suffers.
UNKNOWINGLY = cases("after_surge")

# A surge can leave a chip waiting for an argument, or in a mode in which no
# byte is harmless. Only a reset line gets past that without these breaches.
HALF_COMMAND = cases("after_bare_reinit")

# Seed 6 leaves a uPD16686 with a boost that is over its limit.
SURGES = range(1, 41) if harness.SOAK else (1, 2, 6)


@per_chip
class LostState(FaultCase):
    def await_refresh(self, panel):
        """Return just after the next one, with nothing done to prompt it."""
        panel.board.reset_counters()
        for _ in range(6):
            time.sleep(0.1)
            if panel.board.counters().transfers:
                (panel.debugfs / "settings").read_text()  # waits for its end
                return
        self.fail("no refresh came")

    def each_refresh(self, chip):
        with self.lit(chip) as panel:
            board = panel.board
            board.take_events()
            panel.set("refresh_ms", 500)
            self.await_refresh(panel)
            self.assertEqual(board.counters().disturbances, 0)
            self.assertEqual(board.take_events(), [])
            self.assertEqual(board.breaches(), [])

            for seed in SURGES:
                with self.subTest(seed=seed):
                    board.scramble(seed)
                    self.await_refresh(panel)
                    self.assert_well(panel)
                    self.assert_breaches_within(board, *UNKNOWINGLY[chip])

                    board.unplug()
                    time.sleep(0.2)
                    board.replug()
                    self.await_refresh(panel)
                    self.assert_well(panel)
                    self.assert_breaches_within(board, *UNKNOWINGLY[chip])

            panel.set("refresh_ms", 0)
            board.reset_counters()
            time.sleep(2)
            self.assertEqual(board.counters().transfers, 0)

    @slow
    def each_reinit(self, chip):
        for options in {}, bare(chip):
            with self.lit(chip, **options) as panel:
                board = panel.board
                for seed in SURGES:
                    with self.subTest(seed=seed):
                        board.scramble(seed)
                        panel.set("reinit", 1)
                        self.assert_well(panel)
                        self.assert_breaches_within(
                            board, *HALF_COMMAND[chip] * bool(options))

                board.unplug()
                board.replug()
                time.sleep(0.01)
                board.reset_counters()
                panel.set("reinit", 1)
                self.assert_well(panel)
                self.assert_unseen(board)

    @slow
    def each_surge_while_blank(self, chip):
        with self.lit(chip, **bare(chip)) as panel:
            board = panel.board
            for seed in SURGES:
                with self.subTest(seed=seed):
                    # A surge just before does not defeat blanking.
                    panel.set("blank_mode", "off")
                    board.scramble(seed)
                    self.switch_off(panel)
                    self.assert_off(board)
                    self.assert_breaches_within(board, *UNKNOWINGLY[chip])

                    board.scramble(seed)
                    panel.set("reinit", 1)
                    self.assert_off(board)

                    panel.set("blank_mode", "standby")
                    panel.set("refresh_ms", 500)
                    board.scramble(seed)
                    self.await_refresh(panel)
                    self.assertFalse(board.state()["showing"])

                    board.scramble(seed + 1)
                    panel.card.commit(active=True)
                    panel.set("refresh_ms", 0)
                    self.assert_well(panel)
                    self.assert_breaches_within(board, *UNKNOWINGLY[chip])

    def test_a_busy_client_does_not_put_off_the_refresh(self):
        with self.lit("upd16680") as panel:
            panel.set("refresh_ms", 50)
            unused = panel.board.state()["unwritten"]
            panel.board.scramble()
            end = time.monotonic() + 0.07
            while time.monotonic() < end:
                panel.set("contrast", CONTRAST["upd16680"])
                time.sleep(0.001)
            self.assertEqual(panel.board.state()["unwritten"], unused)

    def test_a_slow_refresh_leaves_the_bus_a_rest(self):
        with self.lit("upd16680", wire_time=True,
                      props={"spi-max-frequency": 50_000}) as panel:
            panel.set("refresh_ms", 50)
            idle = 0
            for _ in range(40):
                time.sleep(0.023)
                idle += not panel.board.state()["selected"]
            self.assertGreater(idle, 4)  # each takes 115 ms on the wire

    def test_reinit_reports_a_dead_bus(self):
        with self.lit("upd16680") as panel:
            panel.board.fail_transfer(error=errno.ETIMEDOUT, lasting=True)
            self.assertRaises(TimeoutError, panel.set, "reinit", 1)
            time.sleep(3)
            panel.board.heal()
            panel.set("reinit", 1)
            self.assert_well(panel)
