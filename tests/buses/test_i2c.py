# SPDX-License-Identifier: GPL-2.0-only
"""I2C: its messages, adapters with limits, and a chip that does not answer."""

import time

from PIL import ImageOps

import sim
from faultcase import BARE, FaultCase, only, per_chip, wire
from panelcase import no_console
from simchips import CHIPS, DOT_MATRIX, covering

# One chip for each way of telling commands from data
I2C_CHIPS = covering(lambda chip: [chip.i2c_dc], [
    chip for chip in DOT_MATRIX if "i2c-gpio" in CHIPS[chip].buses])


@per_chip
class I2c(FaultCase):
    def test_an_address_and_its_run_share_a_message(self):
        with self.panel("st7567s", "i2c", (128, 64)) as panel:
            image = panel.noise()
            fb = panel.card.show(image)
            for box, messages, size in (((16, 24, 24, 32), 1, 16),
                                        ((0, 0, 128, 64), 8, 1088),
                                        ((0, 0, 0, 0), 0, 0)):
                image.paste(ImageOps.invert(image.crop(box)), box)
                fb.draw(image)
                panel.board.reset_counters()
                panel.card.commit(fb)
                counters = panel.board.counters()
                self.assertEqual((counters.messages, counters.bytes),
                                 (messages, size))
                self.assert_shows(panel, image)

    @only(I2C_CHIPS)
    def each_adapter_with_limits(self, chip):
        for limits in ({"max_write": 2}, {"max_write": 9, "one_message": True},
                       {"smbus_only": ["block", "byte"]}):
            with self.lit(chip, "i2c", (70, 16), **limits) as panel:
                self.assert_well(panel)
                self.assertEqual(panel.counter("errors"), 0)

    def test_refusals(self):
        for chip, options, message in (
                ("st7567s", {"smbus_only": ["byte-data"]}, "neither plain"),
                ("st7567s", {"max_write": 1}, "must take writes of 2 bytes"),
                ("uc1609", {"smbus_only": ["block"]}, "and single bytes"),
                ("uc1609", {"props": {"reg": 0x3d}}, "even one .* 0x3c"),
                ("st7567s", {"props": {"compatible": "sitronix,st7565r"}},
                 "cannot be on this kind of bus")):
            with sim.Board(chip, "i2c", **options) as board:
                self.assertFalse(board.bind())
                self.assert_logged(message)
                self.assertEqual(board.counters().bytes, 0)

    def test_a_clock_that_is_too_fast(self):
        with no_console(), wire("st7567s", i2c_hz=1_000_000) as board:
            board.allow("^clock")
            self.assert_logged("1000000 Hz, and the chip takes 400000 Hz")

    @only(I2C_CHIPS)
    def each_one_missing_acknowledge_heals_without_a_reset(self, chip):
        with self.lit(chip, "i2c") as panel:
            for after_bytes in 0, 2:
                panel.board.reset_counters()
                panel.board.withhold_ack(after_bytes=after_bytes)
                self.draw(panel, panel.noise(1 + after_bytes))
                time.sleep(0.1)
                self.assert_well(panel)
                self.assertEqual(panel.board.counters().resets, 0)
            self.assertEqual(panel.counter("recoveries"), 2)

    @only(I2C_CHIPS)
    def each_unplugged_and_plugged_in_again(self, chip):
        for bus in "i2c", "i2c-gpio":
            with self.lit(chip, bus, **BARE) as panel:
                panel.board.unplug()
                panel.board.take_breaches()
                self.draw(panel, panel.noise(1))
                time.sleep(0.5)
                panel.board.replug()
                time.sleep(3)  # i2c-gpio is slow here
                self.assert_well(panel)

    def test_the_log_names_an_address_with_no_chip(self):
        with self.dark("st7567s", props={"reg": 0x3c}, **BARE) as panel:
            time.sleep(2)
            self.assert_said_once(panel.board, "a write to I2C address 0x3c")

    def test_a_weak_acknowledge(self):
        weak = {"weak_ack": True, "props": {"ignore-nak": True}}
        for bus in "i2c", "i2c-gpio":
            with self.lit("st7567s", bus, **weak) as panel:
                self.assert_well(panel)
        with self.dark("st7567s", mangling=False, props=weak["props"]):
            self.assert_logged("ignore-nak is ignored: this I2C adapter")
