# SPDX-License-Identifier: GPL-2.0-only
"""The uPD16682A's relatives: their sequences, settings and limits."""

import re
import time
from pathlib import Path

import sim
from chipcase import SMALL, ChipCase
from panelcase import DRAINED, icons


class Sequences(ChipCase):
    """Each word is one chip select: commands in hex, or a count of data."""

    RAM = " ".join(f"b{page}1000 [132]" for page in range(8))

    def sent(self, board):
        words = [run.hex() if kind == "command" else f"[{len(run)}]"
                 for kind, run in board.log()]
        board.clear_log()
        return " ".join(words)

    def check_bytes(self, chip, reset, setup, indicator, stop):
        resync = {"upd16682a": "c0", "uc1701x": "10"}.get(chip, "00") + "e3ee"
        with self.panel(chip, glass=SMALL) as panel:
            board = panel.board
            self.assertEqual(self.sent(board), f"{resync} {reset} {stop}")

            panel.card.show(panel.noise())
            self.assertEqual(
                self.sent(board),
                f"{resync} {reset} {setup} 8120 2f {self.RAM} 40 "
                f"b81000 [132] {indicator}af")

            panel.set("contrast", 9)
            self.assertEqual(self.sent(board), "8109")

            panel.card.commit(active=False)
            time.sleep(DRAINED)
            self.assertEqual(self.sent(board), f"{resync} {stop}")

    def test_upd16682a(self):
        self.check_bytes("upd16682a", "e2 28", "a4a6a2a0c025", "ac ",
                         "ac aea5")

    def test_st7565r(self):
        self.check_bytes("st7565r", "ae28 e2", "f800 a4a6a2a0c025", "ac ",
                         "ac aea5")

    def test_st7565p(self):
        self.check_bytes("st7565p", "ae28 e2", "f800 a4a6a2a0c025", "", "aea5")

    def test_st7567a(self):
        self.check_bytes("st7567a", "ae28 e2", "f800 a4a6a2a0c024", "", "aea5")

    def test_uc1701x(self):
        self.check_bytes("uc1701x", "ae28 e2", "fa90 a4a6a2a0c024", "",
                         "aea5 e2")


class Family(ChipCase):
    def test_a_bare_node_gives_a_typical_voltage(self):
        for chip, mv in dict(st7565r=9340, st7565p=9340, st7567a=8490,
                             uc1701x=8510).items():
            with self.panel(chip, vdd_mv=3300) as panel:
                image = panel.noise()
                panel.card.show(image)
                self.assert_shows(panel, image)
                self.assertAlmostEqual(panel.board.state()["lcd_mv"], mv,
                                       delta=10)

    def test_max_contrast_is_within_the_datasheet(self):
        """The model judges the voltage at that contrast."""
        for chip, ratio, props, vdd_mv, most in (
                ("st7565r", 650, {}, 3300, 43),  # 12 V
                ("st7565p", 550, {"boost": 3}, 3300, 39),  # 3 x VDD2
                ("st7567a", 650, {}, 3300, 52),  # 3 x VDD2 x 9 / 7
                ("st7567a", 650, {"boost": 5}, 3300, 61),  # p. 59: 13.5 V
                ("st7567a", 500, {"bias": 7}, 2800, 39),  # p. 59: 9 V
                ("uc1701x", 752, {}, 3300, 48),  # the ends of its table
                ("uc1701x", 814, {}, 3300, 37)):
            self.chip = chip
            wired = {"stnlcd,boost": 3} if chip == "st7565p" else {}
            self.assertEqual(self.check(
                {"resistor-ratio-percent": ratio, "contrast": most, **props},
                dict(contrast=most), vdd_mv=vdd_mv, chip_props=wired),
                str(most))

    def test_the_booster_command_suits_the_capacitors(self):
        self.chip = "st7565r"
        self.check({"boost": 5}, dict(boost=5), vdd_mv=2500,
                   chip_props={"stnlcd,boost": 5})

    def test_the_duty_names_the_bias(self):
        for chip, duty, bias, hz in (
                ("st7565r", 33, 6, 77), ("st7565p", 53, 6, 142),
                ("st7567a", 33, 5, 75), ("uc1701x", 49, 8, 153)):
            vendor = sim.CHIPS[chip].vendor
            props = {f"{vendor},duty": duty, f"{vendor},bias": bias}
            with self.panel(chip, props=props, extra=icons(131),
                            chip_props={"stnlcd,duty": duty}) as panel:
                self.assertEqual(panel.card.size, (132, duty - 1))
                self.assertEqual(panel.card.mode.vrefresh, hz)
                endless = panel.noise(size=(132, 99))
                fb = panel.card.show(endless)
                for y in 0, 11, 30:
                    panel.card.commit(fb, source=(0, y))
                    self.assert_shows(
                        panel, endless.crop((0, y, 132, y + duty - 1)))
                self.assert_state(panel, bias=bias)

    def test_the_clock_follows_the_supply(self):
        for chip, vdd_mv, hz in (
                ("st7565r", 3300, 20), ("st7565p", 2700, 10),
                ("st7567a", 2700, 5), ("uc1701x", 3300, 33),
                ("uc1701x", 2400, 16)):
            with self.panel(chip, glass=SMALL, vdd_mv=vdd_mv, props={
                    "spi-max-frequency": 50_000_000}) as panel:
                self.assert_state(panel, sclk_hz=hz * 1_000_000)

    def test_the_clock_at_an_unknown_supply_is_the_manuals(self):
        page = Path("/src/Documentation/st7565.rst").read_text()
        row, = re.findall(r"^.*unknown .* MHz$", page, re.MULTILINE)
        for chip, mhz in zip(("st7565r", "st7567a", "uc1701x"),
                             re.findall(r"(\d+) MHz", row), strict=True):
            with self.panel(chip, glass=SMALL, omit=["vdd-supply"], props={
                    "spi-max-frequency": 50_000_000}) as panel:
                self.assert_state(panel, sclk_hz=int(mhz) * 1_000_000)

    def test_either_reading_of_a_datasheet_will_do(self):
        for chip, reading in (("st7565r", "stnlcd,corrected-status"),
                              ("uc1701x", "stnlcd,full-reset")):
            with self.panel(chip, "8080", glass=SMALL,
                            chip_props={reading: True}) as panel:
                panel.card.show(panel.noise())
                self.assert_shows(panel, panel.noise())

    def test_the_uc1701x_rests_before_its_supply_returns(self):
        with self.panel("uc1701x", glass=SMALL) as panel:
            panel.card.show(panel.noise())
            panel.board.take_events()
            panel.card.commit(active=False)
            while panel.board.state()["vdd_on"]:
                time.sleep(0.001)
            panel.card.commit(active=True)
            events = dict(panel.board.take_events())
            self.assertGreater(events["vdd on"] - events["vdd off"], 0.010)
