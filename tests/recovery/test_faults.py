# SPDX-License-Identifier: GPL-2.0-only
"""Dead buses, chips found running, and parts that come late or fail."""

import errno
import time

import harness
import sim
from faultcase import (BARE, SETTLE, FaultCase, bare, per_chip, said_by_driver,
                       threads)
from panelcase import DRAINED
from simchips import cases

# The kernel lets a message through only so often in this many seconds.
RATE_LIMIT = 5

# The reset line stops every chip, but only commands can drain some.
UNSTOPPED = cases("after_dead_bus")


@per_chip
class DeadBus(FaultCase):
    def each_outage(self, chip):
        with self.lit(chip) as panel:
            board = panel.board
            time.sleep(RATE_LIMIT)
            board.reset_counters()
            board.fail_transfer(error=errno.ETIMEDOUT, lasting=True)
            for seed in range(1, 4):
                self.draw(panel, panel.noise(seed))
            time.sleep(10)
            # 10 ms at first, doubled up to 640 ms
            self.assertIn(board.counters().failures, range(18, 24))
            self.assertEqual(panel.counter("errors"),
                             board.counters().failures)
            self.assert_said_once(board, "the bus")

            # The worst moment for the bus to return is just after an attempt.
            errors = panel.counter("errors")
            while panel.counter("errors") == errors:
                time.sleep(0.05)
            board.heal()
            time.sleep(1)
            self.assert_well(panel)
            self.assertEqual(panel.counter("recoveries"), 1)
            self.assert_unseen(board)

            board.reset_counters()
            time.sleep(10)
            self.assertEqual(board.counters().transfers, 0)
            self.assertEqual(board.breaches(), [])

            board.fail_transfer(lasting=True)
            board.unbind()
            self.assert_off(board)
            self.assert_breaches_within(board, *UNSTOPPED[chip])

    def test_back_while_an_unbind_waits_for_the_discharge(self):
        def heal():
            time.sleep(0.15)  # after the first tries, and within the 250 ms
            panel.board.heal()

        for bus, options in ("spi", BARE), ("6800", {}):
            with self.lit("st7565p", bus, **options) as panel:
                panel.board.fail_transfer(lasting=True)
                with threads(heal):
                    panel.board.unbind()
                self.assert_off(panel.board)
                self.assertEqual(panel.board.take_breaches(), [], bus)

    def test_from_before_probe(self):
        with sim.Board("upd16686", panel=False, left_running=True) as board:
            board.fail_transfer(lasting=True)
            board.add_panel()
            self.assertTrue(board.bound)
            time.sleep(2)
            board.heal()
            time.sleep(1 + SETTLE[board.chip])
            self.assertTrue(board.state()["showing"])
            self.assert_unseen(board)

    def test_blanking_puts_out_the_light_at_once(self):
        with self.lit("upd16682a") as panel:
            board = panel.board
            board.fail_transfer(lasting=True)
            self.draw(panel, panel.noise(1))
            time.sleep(3)
            panel.card.commit(active=False)
            self.assertFalse(board.state()["backlight"])

            # The supply waits for the power-off sequence.
            time.sleep(3)
            self.assertTrue(board.state()["powered"])
            board.heal()
            time.sleep(1 + DRAINED)
            self.assert_off(board)

    def test_a_lost_command_is_not_forgotten_in_standby(self):
        with self.lit("upd16680") as panel:
            board = panel.board
            trigger = next(board.sysfs.glob("leds/*97/trigger"))
            trigger.write_text("none")
            panel.set("blank_mode", "standby")
            time.sleep(0.1)
            board.fail_transfer(5, lasting=True)  # the start of blinking
            trigger.write_text("timer")
            time.sleep(1)
            panel.card.commit(active=False)
            board.heal()
            time.sleep(1)
            panel.card.commit(active=True)
            self.assert_well(panel)


@per_chip
class FoundRunning(FaultCase):
    def each_boot_loader(self, chip):
        with self.lit(chip, left_running=True, **bare(chip)) as panel:
            self.assert_well(panel)
            self.assert_unseen(panel.board)

    def each_without_a_client(self, chip):
        with self.dark(chip, left_running=True) as panel:
            time.sleep(DRAINED)
            self.assert_off(panel.board)
            self.light(panel)
            self.assert_well(panel)
            self.assert_unseen(panel.board)

    def test_the_voltage_never_overshoots(self):
        """At this ratio the chip's own default contrast is too high."""
        with self.panel("upd16682a", left_running=True, props={
                "nec,resistor-ratio-percent": 700, "nec,contrast": 20,
                "nec,boost": 3}, chip_props={"stnlcd,boost": 3},
                **BARE) as panel:
            panel.card.show(panel.noise())
            panel.set("reinit", 1)
            self.assertTrue(panel.board.state()["showing"])
            self.assertEqual(panel.board.breaches(), [])


class Parts(FaultCase):
    PARTS = ("vdd", "vdd2", "vlcd", "gpio", "backlight")

    def setUp(self):
        time.sleep(RATE_LIMIT)

    def board(self, bus="spi", **options):
        return sim.Board("upd16682a", bus, vdd2_mv=3000, vlcd_mv=11000,
                         backlight=True, **options)

    def test_late(self):
        for bus, parts in ("spi", self.PARTS), ("8080", self.PARTS[::-1]):
            with self.board(bus, late=parts) as board:
                for part in parts:
                    self.assertFalse(board.bound)
                    self.assertEqual(board.take_events(), [])
                    board.appear(part)
                self.assertTrue(board.bound)
                self.assertTrue(board.state()["showing"])
                self.assertEqual(said_by_driver(board), [])

    def test_a_supply_fails_at_probe(self):
        with self.board(panel=False) as board:
            for supply in board.supplies():
                harness.forget_kernel_log()
                board.fail_supply(supply)
                board.add_panel()
                self.assertFalse(board.bound)
                self.assertIn(f"cannot switch {supply}-supply",
                              said_by_driver(board)[0])
                self.assert_off(board)
                board.fail_supply(supply, 0)
                self.assertTrue(board.bind())
                board.remove_panel()
                self.assert_off(board)

    def test_a_gpio_fails_at_probe(self):
        for chip, bus, line in (("upd16680", "spi", "reset"),
                                ("upd16680", "stb", "cs"),
                                ("upd16686", "spi", "dc")):
            with sim.Board(chip, bus, panel=False) as board:
                board.fail_gpio()
                board.add_panel()
                self.assertFalse(board.bound)
                self.assertIn(f"{line}-gpios", said_by_driver(board)[0])
                self.assert_off(board)

    def test_a_part_fails_at_unblanking(self):
        with self.lit("upd16680", vlcd_mv=11000) as panel:
            board = panel.board
            for name, fail in (
                    ("vlcd-supply", lambda e: board.fail_supply("vlcd", e)),
                    ("vdd-supply", lambda e: board.fail_supply("vdd", e)),
                    ("reset-gpios", board.fail_gpio)):
                self.switch_off(panel)
                harness.forget_kernel_log()
                fail(errno.EIO)
                panel.card.commit(active=True)
                time.sleep(3)
                self.assert_off(board)
                self.assert_said_once(board, name)
                fail(0)
                time.sleep(1)
                self.assert_well(panel)
            self.assert_unseen(board)

    def test_a_supply_fails_to_go_off(self):
        with self.lit("uc1682", vdd2_mv=3000,
                      vlcd_mv=9000) as panel:
            board = panel.board
            board.fail_supply("vlcd")
            self.switch_off(panel)
            self.assertTrue(board.state()["vdd_on"], "VLCD must go first")
            self.assert_said_once(board, "vlcd-supply")
            board.fail_supply("vlcd", 0)
            time.sleep(1)
            self.assert_off(board)

            # Unblanking in between leaves the count of its users right.
            panel.card.commit(active=True)
            board.fail_supply("vdd")
            self.switch_off(panel)
            board.fail_supply("vdd", 0)
            panel.card.commit(active=True)
            self.assert_well(panel)
            self.switch_off(panel)
            self.assert_off(board)

    def test_the_backlight_fails(self):
        with self.lit("upd16680") as panel:
            board = panel.board
            self.switch_off(panel)
            board.fail_backlight()
            panel.card.commit(active=True)
            for seed in 1, 2:
                self.draw(panel, panel.noise(seed))
                self.assert_shows(panel, panel.image)
                time.sleep(2)
            self.assert_said_once(board, "the backlight")
            board.fail_backlight(0)
            time.sleep(1)
            self.assert_well(panel)

            board.fail_backlight()
            self.switch_off(panel)
            self.assertFalse(board.state()["powered"])
            board.fail_backlight(0)
            time.sleep(1)
            self.assert_off(board)

    def test_lost_gpio_writes(self):
        """Whether or not the kernel reports them, a refresh mends them."""
        with self.lit("upd16682a", "8080") as panel:
            panel.set("refresh_ms", 500)
            panel.board.fail_gpio()
            self.draw(panel, panel.noise(1))
            time.sleep(1)
            panel.board.fail_gpio(0)
            time.sleep(1)
            self.assert_well(panel)
