# SPDX-License-Identifier: GPL-2.0-only
"""The picture's life from the boot loader on, and other panels' programs."""

import time
from pathlib import Path

from PIL import ImageOps

import harness
import sim
from bu97550case import OUTPUTS
from faultcase import ALL_CHIPS, SETTLE, FaultCase, bare, only, per_chip
from panelcase import DRAINED, RETAIN, SAMPLE
from simchips import CHIPS, DOT_MATRIX

KEEP = {"default-state": "keep"}
BPP = Path("/sys/module/stnlcd/parameters/fbdev_bpp")


@per_chip
class Keep(FaultCase):
    def assert_untouched(self, board):
        counters = board.counters()
        self.assertEqual((counters.bytes, counters.resets,
                          board.state()["showing"]), (0, 0, 1))

    @only(ALL_CHIPS)
    def each_takes_over_a_lit_chip(self, chip):
        with self.dark(chip, left_running=True, props=KEEP) as panel:
            board = panel.board
            time.sleep(DRAINED)
            self.assert_untouched(board)
            board.take_events()
            self.light(panel)
            self.assert_well(panel)
            if not CHIPS[chip].full_start:
                self.assertEqual(board.counters().resets, 0)
                self.assertNotIn("picture off", dict(board.take_events()))

    @only(ALL_CHIPS)
    def each_lights_a_chip_that_was_never_lit(self, chip):
        """Unpowered; never reset; and reset by the board, but no more."""
        boards = [{}, {"always_on": True}, bare(chip)]
        for options in boards if chip in DOT_MATRIX else boards[:2]:
            with self.lit(chip, props=KEEP, **options) as panel:
                self.assert_well(panel)

    def test_the_picture_stays_through_a_retained_suspend(self):
        with self.dark("st7565r", left_running=True,
                       props={**KEEP, **RETAIN}) as panel:
            panel.set("contrast", 9)
            panel.board.suspend()
            self.assert_untouched(panel.board)

    def test_the_log_says_why_it_is_ignored(self):
        for chip, props, cause in (
                ("st7565r", {"default-state": "on"}, 'it must be "off" or'),
                ("bu97550", {**KEEP, **OUTPUTS}, "keys and outputs need")):
            with self.dark(chip, props=props):
                self.assert_logged(f"default-state is ignored: {cause}")

    def test_unbinding_or_reinit_ends_it(self):
        for end in "unbind", "reinit":
            with self.dark("st7565r", left_running=True, props=KEEP) as panel:
                if end == "unbind":
                    panel.board.unbind()
                else:
                    panel.set("reinit", 1)
                time.sleep(DRAINED)
                self.assert_off(panel.board)


class SideBySide(FaultCase):
    def test_probe_does_not_wait_for_the_console_s_picture(self):
        with sim.Board("st7567a") as board:
            board.unbind()
            began = time.monotonic()
            (board.sysfs / "subsystem/drivers_probe").write_text(
                board.sysfs.name)
            self.assertLess(time.monotonic() - began, SETTLE["st7567a"])
            board.control("settle")
            self.assertEqual(board.state()["showing"], 1)


class OtherPanelsPrograms(FaultCase):
    def test_invert_acts_at_once_on_top_of_the_tree(self):
        for chip in SAMPLE:
            for tree in False, True:
                name = f"{CHIPS[chip].vendor},inverted"
                with self.panel(chip, glass=(24, 16),
                                props={name: tree}) as panel:
                    image = panel.noise()
                    panel.card.show(image)
                    for invert in 1, 0:
                        panel.set("invert", invert)
                        self.assertEqual(panel.get("invert"), str(invert))
                        self.assert_shows(panel, image if invert == tree
                                          else ImageOps.invert(image))
        with self.dark("st7565r") as panel:
            self.assert_refuses(panel, "invert", ["2", "yes"], "0 or 1")

    def test_fbdev_bpp_gives_rgb565(self):
        with sim.Board("st7565r") as board:
            self.addCleanup(BPP.write_text, "32")
            BPP.write_text("16")
            board.unbind()
            board.bind()
            fb, = board.sysfs.glob("graphics/fb*")
            self.assertEqual((fb / "bits_per_pixel").read_text(), "16\n")
            harness.forget_kernel_log()
            with self.assertRaises(OSError):
                BPP.write_text("24")
            self.assert_logged("fbdev_bpp must be 16 .* or 32")

    def test_only_segment_glass_is_non_desktop(self):
        for chip, value in ("lc75853", 1), ("st7565r", 0):
            with self.dark(chip) as panel:
                card = panel.card
                self.assertEqual(
                    card.properties(card.connector)["non-desktop"], value)
