# SPDX-License-Identifier: GPL-2.0-only
"""Files and mappings outlive their device, and never hold up its removal."""

import time

import sim
from bu97550case import EXAMPLE, OUTPUTS, digit, digits, keypad
from lifetimecase import LifetimeCase, debugfs, references, rmmod
from panelcase import icons


class Lifetime(LifetimeCase):
    def board(self, chip="upd16682a", **options):
        return self.enterContext(sim.Board(chip, **options))

    def test_a_crc_file_outlives_all_else(self):
        self.check_a_crc_file_outlives_all_else(self.board())

    def test_a_crc_file_keeps_the_core_until_it_is_closed(self):
        board = self.board()
        self.light(board)
        before = references("stnlcd")
        with open(debugfs(board) / "crtc-0/crc/data", "rb", 0):
            self.assertTrue(rmmod(board.chip))
            time.sleep(1)
            # The file has taken the place of the chip's module.
            self.assertEqual(references("stnlcd"), before)
        self.assertEqual(references("stnlcd"), before - 1)

    def test_crc_readers_of_a_blank_panel_are_woken(self):
        self.check_crc_readers_of_a_blank_panel_are_woken(self.board())

    def test_all_that_a_dot_matrix_offers(self):
        self.check_everything_outlives_the_device(
            self.board("upd16686", extra=icons(3) + sim.panel_timing(32, 16)))

    def test_all_that_a_bu97550_offers(self):
        self.check_everything_outlives_the_device(self.board(
            "bu97550", vdd_mv=5000, extra=digits(digit(41)) + icons(100),
            props={"rohm,commons": 4, "rohm,frames": EXAMPLE, **OUTPUTS,
                   **keypad()}, chip_props={"stnlcd,frames": EXAMPLE}))
        self.assertTrue(rmmod("bu97550"))
