# SPDX-License-Identifier: GPL-2.0-only
"""A bad node fails probe, names its fault, and leaves the chip alone."""

import re

import harness
import sim
from panelcase import PanelCase, icons

PIN = "<&board 12 0>"


class Refusals(PanelCase):
    def check(self, chip, bus, cases, **options):
        """Each case is the options of the panel node, and the message."""
        with sim.Board(chip, bus, panel=False, **options) as board:
            for node, message in cases:
                harness.forget_kernel_log()
                board.props = node.get("props", {})
                board.extra = node.get("extra", "")
                board.omit = node.get("omit", ())
                board.add_panel()
                self.assertFalse(board.bound, node)
                self.assert_logged(re.escape(message))
                board.remove_panel()
            counters = board.counters()
            self.assertEqual((counters.power_ons, counters.bytes), (0, 0))

    def values(self, chip, cases, **options):
        self.check(chip, "spi", [({"props": {name: value}}, f"{name} {text}")
                                 for name, value, text in cases], **options)

    def test_geometry(self):
        self.check("upd16682a", "spi", [
            ({"extra": sim.panel_timing(*glass)}, f"panel-timing: {text}")
            for glass, text in (
                ((133, 64), "hactive must be one number from 1 to 132"),
                ((128, 0), "vactive must be one number from 1 to 65"),
                ((128, 64, 5), "hback-porch + hactive is 133, and must be at "
                 "most 132"),
                ((128, 64, 0, 2 ** 32 - 1), "vback-porch must be"))
        ] + [({"extra": sim.node("panel-timing", {"hactive": 8})},
              "vactive is missing")])

    def test_a_porch_wraps_only_from_within_a_whole_ring(self):
        for chip, glass, most in (("upd16682a", (8, 2, 0, 64), 65),
                                  ("upd16680", (8, 51, 0, 15), 51)):
            self.check(chip, "spi", [(
                {"extra": sim.panel_timing(*glass)},
                f"vback-porch + vactive is 66, and must be at most {most}")])

    def test_sizes_and_types(self):
        self.values("upd16680", [
            ("rotation", 45, "must be 0, 90, 180 or 270"),
            ("rotation", [90, 90], "must be 0, 90, 180 or 270"),
            ("rotation", "90", "must be 0, 90, 180 or 270"),
            ("flip-vertical", 0, "takes no value"),
            ("width-mm", 65536, "must be one number from 0 to 65535"),
            ("nec,contrast", True, "must be one number from 0 to 63"),
            ("nec,contrast", "[20]", "must be one number from 0 to 63"),
            ("nec,contrast", -1, "must be one number from 0 to 63"),
            ("nec,duty", 51, "must be 53 or 40")])

    def test_pins(self):
        self.check("upd16682a", "spi", [
            ({"omit": ["dc-gpios"]}, "dc-gpios is missing"),
            ({"props": {"dc-gpios": "<&board 14 0>"}}, "cannot get dc-gpios"),
            ({"props": {"reset-gpios": "<&board>"}},
             "cannot get reset-gpios")])
        self.check("upd16686", "8080", [
            ({"omit": ["cs-gpios"]}, "cs-gpios is missing"),
            ({"omit": ["wr-gpios"]}, "wr-gpios (8080) or e-gpios (6800) is"),
            ({"omit": ["data-gpios"]}, "data-gpios must have 8 lines"),
            ({"props": {"data-gpios": [PIN] * 4}}, "must have 8 lines"),
            ({"props": {"data-gpios": [PIN] * 8}}, "cannot get data-gpios"),
            ({"props": {"e-gpios": PIN}}, "cannot be mixed with e-gpios")])
        self.check("upd16680", "stb", [
            ({"omit": ["e-gpios"]}, "e-gpios is missing"),
            ({"props": {"data-gpios": [PIN] * 5}}, "must have 8 or 4 lines")])

    def test_icons(self):
        twice = sim.node("icons", {}, sim.node("a", {"reg": 132})
                         + sim.node("b", {"reg": 132}))
        self.check("upd16682a", "spi", [
            ({"extra": icons(133)}, "reg must be one number from 0 to 132"),
            ({"extra": icons(5)}, "led@5: reg 5 is a dot of the glass"),
            ({"extra": twice}, "reg 132 is taken"),
            ({"extra": sim.node("icons", {}, "led {};")}, "reg is missing"),
            ({"extra": icons(132, **{"default-state": "dim"})},
             'default-state must be "off" or "on"')])
        self.check("uc1682", "spi", [({"extra": icons(0)}, "has none")])

    def test_upd16682a(self):
        self.values("upd16682a", [
            ("nec,bias", 8, "must be 9 or 7"),
            ("nec,resistor-ratio-percent", 6, "must be 350, 400, 450"),
            ("nec,boost", 4, "of 4 makes 13200 mV, and the limit is 12000"),
            ("nec,contrast", 59, "must be one number from 0 to 58"),
            ("nec,external-divider", True, "needs vlcd-supply"),
        ], vdd_mv=3300)

    def test_st7565(self):
        self.values("st7565r", [
            ("sitronix,boost", 5, "of 5 makes 16500 mV, and the limit is 135"),
            ("sitronix,boost", 7, "must be one number from 2 to 6"),
            ("sitronix,bias", 6, "must be 9 or 7"),
            ("sitronix,duty", 64, "must be 65, 55, 53, 49 or 33"),
            ("sitronix,resistor-ratio-percent", 700, "must be 300, 350")])
        low = {"sitronix,duty": 33}
        self.check("st7565p", "spi", [
            ({"props": {**low, "sitronix,bias": 9}}, "bias must be 6 or 5"),
            ({"props": low, "extra": sim.panel_timing(8, 32, 0, 16)},
             "vback-porch + vactive is 48, and must be at most 32"),
            ({"props": {"sitronix,boost": 2}}, "even sitronix,contrast = <0>"),
            ({"extra": icons(132)}, "reg must be one number from 0 to 131")])
        self.check("st7565r", "spi", [({}, "vlcd-supply is not supported")],
                   vlcd_mv=10000)

    def test_an_icon_where_the_glass_leaves_none(self):
        """256 bits fill their bitmap, so KASAN sees the one after them."""
        self.check("st7565p", "spi", [
            ({"props": {"sitronix,master-columns": 124}, "extra": icons(256)},
             "reg must be one number from 0 to 255")
        ], pair=True, chip_props={"stnlcd,master-segs": 124})

    def test_st7567a_and_uc1701x(self):
        self.values("st7567a", [
            ("sitronix,boost", 6, "must be one number from 4 to 5"),
            ("sitronix,duty", 53, "must be 65, 55, 49 or 33")])
        self.values("uc1701x", [
            ("ultrachip,resistor-ratio-percent", 600, "must be 377, 440")])
        self.check("st7567a", "spi", [({}, "the chip stands 3600 mV")],
                   vdd_mv=5000)

    def test_upd16686(self):
        self.values("upd16686", [
            ("nec,boost", 6, "of 6 and nec,boost-adjust of 0 make 19800 mV"),
            ("nec,boost-adjust", 4, "of 4 make 18150 mV"),
            ("nec,contrast", 239, "must be one number from 0 to 238"),
            ("nec,partial-contrast", 213, "must be one number from 0 to 212"),
            ("nec,duty", 127, "must be one number from 128 to 128"),
            ("nec,inversion-shift", 128, "must be one number from 0 to 127"),
            ("nec,gray-levels", [0, 8, 16], "must be 4 numbers from 0 to 32"),
            ("nec,gray-levels", [0, 8, 16, 33], "must be 4 numbers"),
            ("nec,drive-mode", "fast",
             'must be "normal", "low-power" or "high-power"'),
            ("nec,drive-mode", ["normal", "normal"], "must be"),
        ], vdd_mv=3300)

    def test_uc1682(self):
        self.values("uc1682", [
            ("ultrachip,contrast", 106, "must be one number from 0 to 105"),
            ("ultrachip,bias", 6, "must be 5, 7, 8 or 9"),
            ("ultrachip,color-order", 1, 'must be "bgr" or "rgb"'),
            ("ultrachip,panel-load-picofarads", 22001, "must be one number")])

    def test_supplies(self):
        self.check("uc1682", "spi", [({}, "vdd2-supply gives 5000 mV, and the "
                                      "chip stands 4000 mV")], vdd2_mv=5000)
        self.check("upd16680", "spi", [({}, "vdd-supply gives 4500 mV")],
                   vdd_mv=4500)
        self.check("uc1682", "spi", [({}, "vlcd-supply gives 12000 mV, and "
                                      "must give 5000 to 10300 mV")],
                   vlcd_mv=12000)
        self.check("upd16686", "spi", [({}, "even nec,contrast = <0> gives")],
                   vlcd_mv=6000)
