# SPDX-License-Identifier: GPL-2.0-only
"""The PCD8544's model, against its data sheet and staging's fb_pcd8544."""

import os
import random
import time
from pathlib import Path

from PIL import Image, ImageChops

import kms
import sim
from familycase import FamilyCase

CONSOLE = Path("/sys/class/vtconsole/vtcon1/bind")
ON = "21 C0 13 20 0C"


class Datasheet(FamilyCase):
    chip = "pcd8544"

    def run_clear(self, **props):
        self.start_chip("pcd8544", **props)
        self.raw.data(bytes(102 * 8))
        self.send(ON + " 40 80")

    def test_reset(self):
        self.run_clear()
        self.expect_state(lcd_mv=6900, bias=8, unwritten=0, ram_clear=1)
        self.send("45 85 23 06")
        self.raw.reset()
        self.expect_state(power_mode="power-down", contrast=0, bias=11, page=0,
                          column=0, extended=0, vertical=0, lcd_mv=0,
                          temperature_coefficient=0)

    def test_the_reset_pulse_is_required(self):
        self.make().raw.supply("vdd", True)
        self.send("00", "^order: no pulse on /RESET")
        for ms, *breach in (10,), (40, "^reset: /RES low .* over 30 ms"):
            self.make(chip_props={"stnlcd,prompt-reset": True})
            self.raw.supply("vdd", True)
            self.wait(ms)
            self.raw.reset()
            self.expect(*breach)

    def test_addressing(self):
        for commands, clone, dots in [
                ("41 D3", False, {(83, 8), (0, 23)}),
                ("45 D3", False, {(83, 40), (0, 7)}),
                ("22 45 82", False, {(2, 40), (3, 7)}),
                ("41 D3", True, {(83, 8)}),
                ("41 E5", True, {(0, 23)}),
                ("22 45 82", True, {(2, 40)})]:
            with self.subTest(commands, clone=clone):
                self.run_clear(clone=clone)
                self.send(commands)
                self.raw.data(b"\x01\x80")
                self.assertEqual(self.dots(), dots)

    def test_display_modes(self):
        self.run_clear()
        self.raw.data(b"\x07")
        for commands, count in [("08", 0), ("09", 4032), ("0D", 4029),
                                ("0C", 3), ("24", 0), ("20", 3), ("21 80", 0)]:
            self.send(commands)
            self.assertEqual(len(self.dots()), count, commands)

    def test_reserved_bytes(self):
        self.run_clear()
        for table, codes in (("20", "01 04 0A 10 28 46 48 D4"),
                             ("21", "01 02 0C 18 28 40")):
            for code in codes.split():
                self.send(f"{table} {code}", f"^command: {code}h")

    def test_voltage(self):
        self.run_clear()
        self.send("21 DA")
        self.send("DB", "^voltage: VLCD set to 8520 mV")
        self.send("25 FF")
        self.send("20", "^voltage: VLCD set to 10680 mV")
        self.run_clear(celsius=-25)
        self.send("21 D9")
        self.send("05", "^voltage: VLCD set to 8850 mV")
        self.start_chip("pcd8544", vdd_mv=3600)
        self.expect("^voltage: VDD of 3600")

    def test_clock_and_power_off(self):
        self.run_clear()
        self.raw.spi(b"\0", hz=4_000_000)
        self.raw.spi(b"\0", hz=4_100_000)
        self.raw.supply("vdd", False)
        self.expect("^clock", "^power-off")
        self.run_clear()
        self.send("24")
        self.raw.supply("vdd", False)


class Staging(FamilyCase):
    def test_fb_pcd8544(self):
        picture = Image.frombytes("1", (84, 48),
                                  random.Random(1).randbytes(11 * 48))
        self.board = self.enterContext(sim.Board(
            "pcd8544", omit=["vdd-supply"],
            props={"compatible": "philips,pcd8544", "buswidth": 8}))
        fb, = os.listdir(self.board.sysfs / "graphics")
        # The console would draw over the picture.
        CONSOLE.write_text("0")
        with open(f"/dev/{fb}", "wb", buffering=0) as file:
            file.write(kms.pack(picture.convert("RGB"), "RGB565"))
            os.fsync(file.fileno())
        glass = self.board.glass()
        CONSOLE.write_text("1")
        # On removal, Linux 7.3's fbtft frees the buffer of a pending update.
        time.sleep(0.12)
        # It drives its lit pixels.
        self.assertEqual(glass.convert("L").tobytes(),
                         ImageChops.invert(picture.convert("L")).tobytes())
        self.expect_state(lcd_mv=6900, bias=7, vertical=1)
