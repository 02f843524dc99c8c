# SPDX-License-Identifier: GPL-2.0-only
"""The ST7567S's model, against its datasheet and mainline's st7571-i2c."""

import random
import subprocess

from PIL import Image, ImageChops

import kms
import sim
from familycase import FamilyCase


class Datasheet(FamilyCase):
    def test_a_picture_on_each_bus(self):
        for chip, bus in [("st7567a", "i2c"), *(
                ("st7567s", bus) for bus in sim.CHIPS["st7567s"].buses)]:
            with self.subTest(chip, bus=bus):
                self.start_chip(chip, bus)
                self.put(1, 131, b"\x01\x80")
                self.send("2F AF")
                glass = self.board.glass().convert("L")
                for x, column in (131, b"\0" + b"\xff" * 7), (
                        0, b"\xff" * 7 + b"\0"):
                    self.assertEqual(
                        glass.crop((x, 8, x + 1, 16)).tobytes(), column)

    def test_voltage_limits(self):
        self.start_chip("st7567s", "i2c")
        self.send("F8 01 27 81 37 2F AF")
        self.expect_state(lcd_mv=12975)
        self.send("81 38", "^voltage: .* over 13000 mV")
        self.send("81 1D A3")
        self.send("81 1E", r"^voltage: .* bias of 1/7 .*\(p.36\)")

    def test_the_booster_needs_more_than_the_st7567a_s(self):
        self.start_chip("st7567s", vdd_mv=2300)
        self.send("20 2C", "^voltage: x4 booster on with VDD2 at 2300")


class Mainline(FamilyCase):
    def test_st7571_i2c(self):
        if subprocess.run(["modprobe", "-q", "i2c:st7567"]).returncode:
            self.skipTest("needs T=st7571 or KERNEL=7.3")
        picture = Image.frombytes("1", (128, 64),
                                  random.Random(1).randbytes(1024))
        self.board = self.enterContext(sim.Board(
            "st7567s", "i2c", omit=["vdd-supply", "reset-gpios"],
            props={"compatible": "sitronix,st7567", "width-mm": 37,
                   "height-mm": 27}, extra=sim.panel_timing(128, 64)))
        with kms.Card(self.board.sysfs) as card:
            card.show(picture.convert("RGB"))
            glass = self.board.glass().convert("L").crop((0, 0, 128, 64))
            # Ratio 5.0 and volume 32: 5 x 131/162 x 2.1 V
            self.expect_state(lcd_mv=8490, bias=7)
        # It reverses the COM outputs, and drives its lit pixels.
        dots = picture.transpose(Image.Transpose.FLIP_TOP_BOTTOM).convert("L")
        self.assertEqual(glass.tobytes(), ImageChops.invert(dots).tobytes())
