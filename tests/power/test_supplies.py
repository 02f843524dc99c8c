# SPDX-License-Identifier: GPL-2.0-only
"""What the supplies must keep to among themselves, and towards the lines."""

import contextlib
import time
from pathlib import Path

import harness
import sim
from faultcase import FaultCase, said_by_driver
from panelcase import DRAINED, no_console
from simcase import CONSUMER
from simtree import E, RW

# The supply that may not fall below VDD, and a board that has it
ABOVE_VDD = {name: (chip.above_vdd, chip.supplies[chip.above_vdd])
             for name, chip in sim.CHIPS.items() if chip.above_vdd}

# Another user of the board's VDD, which sysfs switches
NEIGHBOUR = sim.node("neighbour", {**CONSUMER, "gpio": f"<&board {E} 1>"})
FIXED = Path("/sys/bus/platform/drivers/reg-fixed-voltage")


class Relations(FaultCase):
    def assert_on(self, board, *supplies):
        state = board.state()
        self.assertEqual(
            {name for name in board.supplies() if state[f"{name}_on"]},
            set(supplies))

    def test_a_vdd_that_stays_on_keeps_the_supply_above_it(self):
        for chip, (name, mv) in ABOVE_VDD.items():
            for how in {"omit": ["vdd-supply"]}, {"root": NEIGHBOUR}:
                with self.subTest(chip=chip, how=list(how)), self.lit(
                        chip, **how, **{f"{name}_mv": mv}) as panel:
                    board = panel.board
                    self.switch_off(panel)
                    self.assert_on(board, "vdd", name)
                    panel.card.commit(active=True)
                    self.assert_well(panel)
                    # Only the board could have had VDD2 on before probe.
                    self.assert_breaches_within(board, "^order: VDD came on")

                    # A driver that is gone can hold no regulator.
                    board.unbind()
                    self.assert_logged(f"{name}-supply goes off while vdd-"
                                       "supply stays on: .*regulator-always")
                    board.allow(f"^power-off: {name} cut while VDD stays on",
                                "^unpowered: lines")

    def test_one_regulator_for_vdd_and_vdd2_goes_off(self):
        with self.lit("uc1682", props={"vdd2-supply": "<&vdd>"}) as panel:
            self.switch_off(panel)
            self.assert_off(panel.board)

    def test_the_uc1682_keeps_vdd_under_a_vlcd_that_stays_on(self):
        with self.lit("uc1682", vlcd_mv=9000, root=NEIGHBOUR.replace(
                "&vdd", "&vlcd")) as panel:
            self.switch_off(panel)
            self.assert_on(panel.board, "vdd", "vlcd")
            (FIXED / "unbind").write_text("neighbour")

    def test_the_uc1682_waits_for_an_external_vlcd_to_fall(self):
        for ms, props in (90, {}), (700, {"ultrachip,vlcd-drain-ms": 700}):
            with self.lit("uc1682", vlcd_mv=9000, props=props,
                          chip_props={"stnlcd,drain-ms": ms}) as panel:
                self.switch_off(panel)
                self.assert_off(panel.board)

    def test_the_upd16686_never_boosts_against_an_external_supply(self):
        """Its reset command starts the booster."""
        for omit in [], ["reset-gpios"]:
            with self.lit("upd16686", vlcd_mv=15000, omit=omit) as panel:
                panel.set("reinit", 1)
                self.assert_well(panel)

    def test_the_upd16686_discharges_from_standby(self):
        with self.lit("upd16686") as panel:
            panel.set("blank_mode", "standby")
            self.switch_off(panel)
            panel.set("blank_mode", "off")
            time.sleep(DRAINED)
            self.assert_off(panel.board)
            self.assert_unseen(panel.board)


class Lines(FaultCase):
    """The board reports any line that is high as VDD comes or goes."""

    def test_no_line_feeds_a_chip_without_vdd(self):
        for chip, bus, *unwired in (
                ("upd16680", "stb-4"), ("upd16682a", "8080"),
                ("upd16686", "6800"), ("upd16686", "spi"),
                ("uc1682", "8080", "rd-gpios")):
            for omit in unwired, [*unwired, "reset-gpios"]:
                with self.subTest(chip=chip, omit=omit), self.dark(
                        chip, bus, glass=(8, 10), omit=omit) as panel:
                    time.sleep(DRAINED)
                    self.assert_off(panel.board)
                    panel.set("blank_mode", "standby")
                    self.assertFalse(panel.board.state()["selected"])

    def test_they_follow_a_vdd_that_another_device_switches(self):
        with self.dark("upd16682a", "8080", root=NEIGHBOUR) as panel:
            for action, powered in (None, 1), ("unbind", 0), ("bind", 1):
                if action:
                    (FIXED / action).write_text("neighbour")
                time.sleep(DRAINED)
                state = panel.board.state()
                self.assertEqual((state["powered"], state["selected"]),
                                 (powered, not powered))
            (FIXED / "unbind").write_text("neighbour")

    def test_they_stay_idle_under_a_regulator_with_no_switch(self):
        """It announces that it goes off, whichever user is its last."""
        rail = sim.node("rail: rail", {
            "compatible": "regulator-fixed", "regulator-name": "rail",
            "vin-supply": "<&vdd>"})
        user = sim.node("user", {**CONSUMER, "gpio": f"<&board {RW} 1>",
                                 "regulator-name": "user",
                                 "vin-supply": "<&rail>"})
        with sim.Board("upd16682a", "8080", root=NEIGHBOUR + rail + user,
                       props={"vdd-supply": "<&rail>"}) as board:
            board.bind()
            next(board.sysfs.glob("graphics/*/blank")).write_text("4")
            time.sleep(DRAINED)
            (FIXED / "unbind").write_text("user")
            state = board.state()
            self.assertEqual((state["powered"], state["selected"]), (1, 0))
            board.unbind()
            board.allow("^unpowered: lines")

    def test_vdd_waits_for_lines_that_cannot_go_low(self):
        with self.lit("st7565r", "8080") as panel:
            board = panel.board
            panel.card.commit(active=False)
            board.fail_transfer(lasting=True)
            time.sleep(DRAINED)
            self.assertTrue(board.state()["vdd_on"])
            board.heal()
            time.sleep(1)
            self.assert_off(board)


class Warnings(FaultCase):
    @contextlib.contextmanager
    def probed(self, chip, **options):
        harness.forget_kernel_log()
        with no_console(), sim.Board(chip, **options) as board:
            self.assertTrue(board.bound)
            board.allow("^voltage: VDD")
            yield board

    def test_a_voltage_out_of_range_is_named_and_not_refused(self):
        for chip, options, text in (
                ("uc1682", dict(vdd_mv=1800),
                 "VDD2 gets 1800 mV from vdd-supply, and needs 2400 to 3300"),
                ("uc1682", dict(vdd_mv=1800, vdd2_mv=3300),
                 "vdd2-supply gives 3300 mV, and may be at most 1000 mV abo"),
                ("uc1682", dict(vdd_mv=3400, vdd2_mv=3400),
                 "VDD gets 3400 mV from vdd-supply, and needs 1800 to 3300"),
                ("upd16686", dict(vdd_mv=3300, vdd2_mv=2800),
                 "vdd2-supply gives 2800 mV, and must not be under the 3300"),
                ("upd16682a", dict(vdd2_mv=5500, vlcd_mv=9000),
                 "VDD2 gets 5500 mV from vdd2-supply, and needs 2400 to 40")):
            with self.subTest(text), self.probed(chip, **options) as board:
                self.assertIn(text, "\n".join(said_by_driver(board)))

    def test_the_ends_of_the_ranges_are_silent(self):
        for chip, options in (
                ("uc1682", dict(vdd_mv=3300)),
                ("uc1682", dict(vdd_mv=1800, vdd2_mv=2800)),
                ("upd16686", dict(vdd_mv=1700, vdd2_mv=3600)),
                ("upd16682a", dict(vdd_mv=4500, vdd2_mv=3000)),
                ("upd16682a", dict(vdd_mv=3300, vlcd_mv=9000)),
                ("upd16682a", dict(vdd_mv=3300, props={"nec,boost": 3}))):
            with self.subTest(options), self.probed(chip, **options) as board:
                self.assertEqual(said_by_driver(board), [])

    def test_the_upd16682a_says_which_boost_it_assumes(self):
        with self.probed("upd16682a", vdd_mv=3300) as board:
            said, = said_by_driver(board)
            self.assertRegex(said, "nec,boost is missing.* 13200 mV")
