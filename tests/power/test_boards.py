# SPDX-License-Identifier: GPL-2.0-only
"""Boards differ: in the waits that their capacitors need, and in clocks."""

import errno
import time

import harness
import sim
from faultcase import FaultCase
from simchips import each_case

# These have NEC's properties for the waits, and take a clock of 22 kHz.
NEC = [name for name, chip in sim.CHIPS.items() if chip.vendor == "nec"]


class Waits(FaultCase):
    def test_the_waits_are_the_boards(self):
        for chip in NEC:
            for settle, drain in (20, 30), (900, 2000):
                waits = {"settle-ms": settle, "drain-ms": drain}
                with self.dark(
                        chip,
                        props={f"nec,{k}": ms for k, ms in waits.items()},
                        chip_props={f"stnlcd,{k}": ms
                                    for k, ms in waits.items()}) as panel:
                    time.sleep(3)
                    panel.board.take_events()
                    self.light(panel)
                    panel.card.commit(active=False)
                    time.sleep(3)
                    at = dict(panel.board.take_events())
                    for first, last, ms in (("vdd on", "picture on", settle),
                                            ("picture off", "vdd off", drain)):
                        self.assertIn(int(1000 * (at[last] - at[first])),
                                      range(ms, ms + 60), (chip, last))

    def test_a_partial_display_has_its_own(self):
        with self.lit("upd16686", props={"nec,partial-settle-ms": 450},
                      chip_props={"stnlcd,partial-settle-ms": 450}) as panel:
            for rows, ms in ("0 12", 450), ("off", 400):
                panel.board.take_events()
                panel.set("partial_display", rows)
                at = dict(panel.board.take_events())
                self.assertIn(int(1000 * (at["picture on"]
                                          - at["picture off"])),
                              range(ms, ms + 30))


class Clocks(FaultCase):
    def test_the_mode_has_the_true_frame_rate(self):
        for chip, case in each_case("frame_rate"):
            with self.dark(chip, clock_hz=case["hz"],
                           props=case.get("props", {})) as panel:
                self.assertEqual(panel.card.mode.vrefresh, case["rate"], chip)

    def test_it_runs_within_the_supplies_and_around_the_picture(self):
        for chip in NEC:
            with self.lit(chip, clock_hz=22_000) as panel:
                board = panel.board
                self.switch_off(panel)
                board.take_events()
                panel.card.commit(active=True)
                self.assert_well(panel)
                self.switch_off(panel)
                events = board.take_events()
                self.assertEqual(
                    [name for name, _ in events
                     if name.split()[0] in ("vdd", "clock", "picture")],
                    ["vdd on", "clock on", "picture on",
                     "picture off", "clock off", "vdd off"])
                at = dict(events)
                self.assertGreaterEqual(at["clock off"] - at["picture off"],
                                        sim.CHIPS[chip].drain)

    def test_the_model_minds_a_clock_out_of_turn(self):
        with self.lit("upd16682a", clock_hz=22_000) as panel:
            board = panel.board
            board.control("clock 0")
            board.control("clock 1")
            self.assertRegex(*board.take_breaches(), "^clock: the LCD supply")
            self.switch_off(panel)
            board.control("clock 1")
            board.control("clock 0")
            self.assertRegex(*board.take_breaches(), "^unpowered: the clock")

    def test_a_clock_that_is_late_or_fails(self):
        time.sleep(5)  # the kernel limits the rate of messages
        with sim.Board("upd16682a", clock_hz=22_000, late=["clock"]) as board:
            self.assertFalse(board.bound)
            board.appear("clock")
            self.assertTrue(board.state()["showing"])

        with self.lit("upd16680", clock_hz=32_000) as panel:
            self.switch_off(panel)
            harness.forget_kernel_log()
            panel.board.fail_supply("clock", errno.EIO)
            panel.card.commit(active=True)
            self.assert_off(panel.board)
            self.assert_said_once(panel.board, "clocks")
            panel.board.fail_supply("clock", 0)
            time.sleep(1)
            self.assert_well(panel)

    def test_a_rate_that_is_refused(self):
        for chip, case in each_case("refused_clock"):
            harness.forget_kernel_log()
            with sim.Board(chip, clock_hz=case["hz"]) as board:
                self.assertFalse(board.bound)
                self.assert_logged(case["message"])
                self.assertEqual(board.counters().power_ons, 0)
